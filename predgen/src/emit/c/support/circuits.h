/* Polynomials in infinitesimals, as circuits on the heap. Constants are folded and equal nodes are
 * shared, so what cancels because two arguments are equal cancels here at once.
 * It follows runtime/exact/src/ties/circuit.rs of predgen's source, with a hash table for the index. */

/* Operands come before their users. Node 0 is the only constant that is zero. */
typedef struct {
    /* 'c' for a constant, 'e' for an infinitesimal, or '+', '-' or '*'. */
    char operation, is_seen;
    /* The rank of its latest infinitesimal, from 1, or 0 for a constant. */
    int rank;
    size_t a, b, hash, next_in_bucket;
    /* A constant, in the one form that a workspace gives it. The node owns the limbs. */
    predgen3_big value;
    uint64_t *limbs;
} predgen3_node;

typedef struct {
    predgen3_node *nodes;
    /* There are as many buckets as the capacity, which is a power of two. Each leads to its latest node. */
    size_t *buckets;
    size_t count, capacity;
    /* Three slots, in which constants are folded. */
    predgen3_space space;
    /* Once memory has run out, no node is added, and no result counts. */
    int has_failed;
} predgen3_circuit;

static inline void *predgen3_allocate(predgen3_circuit *circuit, size_t count, size_t size) {
    void *memory = circuit->has_failed || count > (size_t)-1 / 2 / size ? NULL : malloc(count * size);
    circuit->has_failed = !memory;
    return memory;
}

static inline void predgen3_link(predgen3_circuit *circuit, size_t id) {
    size_t *bucket = circuit->buckets + (circuit->nodes[id].hash & (circuit->capacity - 1));
    circuit->nodes[id].next_in_bucket = *bucket;
    *bucket = id;
}

/* Doubles the capacity. Returns 0 for want of memory. */
PREDGEN3_CALLED int predgen3_grow(predgen3_circuit *circuit) {
    const size_t capacity = circuit->capacity ? 2 * circuit->capacity : 128;
    predgen3_node *nodes = (predgen3_node *)predgen3_allocate(circuit, capacity, sizeof *nodes + sizeof(size_t));
    if (!nodes) return 0;
    if (circuit->nodes) memcpy(nodes, circuit->nodes, circuit->count * sizeof *nodes);
    else memset(nodes, 0, sizeof *nodes);
    free(circuit->nodes);
    circuit->nodes = nodes;
    circuit->buckets = (size_t *)(void *)(nodes + capacity);
    circuit->capacity = capacity;
    memset(circuit->buckets, 0, capacity * sizeof(size_t));
    for (size_t id = 1; id < circuit->count; id++) predgen3_link(circuit, id);
    return 1;
}

/* Forgets the nodes from `count` on. Each is then the latest of its bucket. */
static inline void predgen3_circuit_truncate(predgen3_circuit *circuit, size_t count) {
    while (circuit->count > count) {
        const predgen3_node *node = circuit->nodes + --circuit->count;
        circuit->buckets[node->hash & (circuit->capacity - 1)] = node->next_in_bucket;
        free(node->limbs);
    }
}

static inline int predgen3_compare_ids(const void *a, const void *b) {
    return (*(const size_t *)a > *(const size_t *)b) - (*(const size_t *)a < *(const size_t *)b);
}

/* Writes `root` and the nodes under it that have its rank, in order, and returns their number. `ids` has
 * room for root + 1. */
static inline size_t predgen3_circuit_sharing_rank_with(predgen3_circuit *circuit, size_t root, size_t *ids) {
    predgen3_node *nodes = circuit->nodes;
    size_t count = 1;
    ids[0] = root;
    for (size_t i = 0; i < 2 * count; i++) {
        const size_t operand = i % 2 ? nodes[ids[i / 2]].a : nodes[ids[i / 2]].b;
        if (nodes[operand].rank != nodes[root].rank || nodes[operand].is_seen) continue;
        nodes[operand].is_seen = 1;
        ids[count++] = operand;
    }
    for (size_t i = 0; i < count; i++) nodes[ids[i]].is_seen = 0;
    qsort(ids, count, sizeof *ids, predgen3_compare_ids);
    return count;
}

static inline uint64_t predgen3_mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9e3779b97f4a7c15u;
    return hash ^ hash >> 32;
}

/* The one node with these fields. Only a constant has a value that is not zero. */
PREDGEN3_CALLED size_t predgen3_circuit_intern(predgen3_circuit *circuit, char operation, int rank, size_t a, size_t b, predgen3_big value) {
    const size_t bytes = (size_t)value.length * sizeof(uint64_t);
    uint64_t hash = predgen3_mix(predgen3_mix((uint64_t)(256 * rank + operation) << 32, a), b);
    for (int i = 0; i < value.length; i++) hash = predgen3_mix(hash + (uint64_t)value.exponent, value.limbs[i]);
    for (size_t id = circuit->buckets[hash & (circuit->capacity - 1)]; id; id = circuit->nodes[id].next_in_bucket) {
        const predgen3_node *old = circuit->nodes + id;
        if (old->operation == operation && old->rank == rank && old->a == a && old->b == b && old->value.length == value.length &&
            old->value.exponent == value.exponent && old->value.is_negative == value.is_negative &&
            (bytes == 0 || memcmp(old->limbs, value.limbs, bytes) == 0))
            return id;
    }
    if (circuit->count == circuit->capacity && !predgen3_grow(circuit)) return 0;
    uint64_t *limbs = bytes ? (uint64_t *)predgen3_allocate(circuit, 1, bytes) : NULL;
    if (circuit->has_failed) return 0;
    if (limbs) memcpy(limbs, value.limbs, bytes);
    value.limbs = limbs;
    const predgen3_node node = {operation, 0, rank, a, b, (size_t)hash, 0, value, limbs};
    circuit->nodes[circuit->count] = node;
    predgen3_link(circuit, circuit->count);
    return circuit->count++;
}

/* The constant in slot 0 of the workspace, if it `fits` there. Equal constants share a node at once, so
 * Rust's `first_equal` is not needed. */
static inline size_t predgen3_circuit_constant(predgen3_circuit *circuit, int fits) {
    circuit->has_failed |= !fits;
    if (!fits) return 0;
    const predgen3_big value = predgen3_at(&circuit->space, 0);
    return value.length ? predgen3_circuit_intern(circuit, 'c', 0, 0, 0, value) : 0;
}

static inline size_t predgen3_circuit_infinitesimal(predgen3_circuit *circuit, int rank) {
    return predgen3_circuit_intern(circuit, 'e', rank, 0, 0, circuit->nodes[0].value);
}

/* The node for an operation on `a` and `b`, which is folded if both are constants. */
PREDGEN3_CALLED size_t predgen3_circuit_binary(predgen3_circuit *circuit, char operation, size_t a, size_t b) {
    const int rank = predgen3_higher(circuit->nodes[a].rank, circuit->nodes[b].rank);
    if (rank > 0) return predgen3_circuit_intern(circuit, operation, rank, a, b, circuit->nodes[0].value);
    predgen3_space *space = &circuit->space;
    const int fits = predgen3_store(space, 1, circuit->nodes[a].value) && predgen3_store(space, 2, circuit->nodes[b].value) &&
                     (operation == '*' ? predgen3_store_product(space, 0, 1, 2) : predgen3_store_sum(space, 0, 1, 2, operation == '-'));
    return predgen3_circuit_constant(circuit, fits);
}

static inline size_t predgen3_circuit_add(predgen3_circuit *circuit, size_t a, size_t b) {
    return a == 0 ? b : b == 0 ? a : predgen3_circuit_binary(circuit, '+', a < b ? a : b, a < b ? b : a);
}

static inline size_t predgen3_circuit_sub(predgen3_circuit *circuit, size_t a, size_t b) {
    return b == 0 ? a : a == b ? 0 : predgen3_circuit_binary(circuit, '-', a, b);
}

static inline size_t predgen3_circuit_mul(predgen3_circuit *circuit, size_t a, size_t b) {
    return a == 0 || b == 0 ? 0 : predgen3_circuit_binary(circuit, '*', a < b ? a : b, a < b ? b : a);
}
