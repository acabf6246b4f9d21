/* A workspace of big numbers. It starts on the stack, and moves to the heap only if the numbers of
 * this call outgrow that. On WebAssembly it starts small, so there any function may allocate.
 *
 * The first words hold the position of each slot's number. The numbers follow in the order in which
 * they were made. Each has one word for its length, sign and slot, one for its exponent, which is a
 * multiple of 64, and then its limbs. A number is garbage once its slot holds another. */

typedef struct {
    uint64_t *words, *heap;
    size_t slots, used, size;
} predgen3_space;

#define PREDGEN3_HEAD 2

static inline predgen3_space predgen3_open(uint64_t *words, size_t size, size_t slots) {
    const predgen3_space space = {words, NULL, slots, slots, size};
    return space;
}

/* The number in a slot. Its limbs may move at the next predgen3_reserve. */
PREDGEN3_INLINE predgen3_big predgen3_at(const predgen3_space *space, size_t slot) {
    const uint64_t *head = space->words + space->words[slot];
    const predgen3_big a = {head + PREDGEN3_HEAD, (int)(head[0] >> 32), (int)(head[0] & 1), (int64_t)head[1]};
    return a;
}

/* Makes room for `wanted` more words by dropping the garbage, and by growing if need be. The heap
 * is kept half empty, so that this is rare. Returns 0 if malloc fails. */
PREDGEN3_CALLED int predgen3_make_room(predgen3_space *space, size_t wanted) {
    uint64_t *words = space->words;
    size_t used = space->slots;
    for (size_t at = used, length; at < space->used; at += length) {
        const size_t slot = (uint32_t)words[at] >> 1;
        length = PREDGEN3_HEAD + (size_t)(words[at] >> 32);
        if (words[slot] != at) continue;
        if (used != at) memmove(words + used, words + at, length * sizeof *words);
        words[slot] = used;
        used += length;
    }
    space->used = used;
    if (used + wanted <= (space->heap ? space->size / 2 : space->size)) return 1;
    if (used + wanted > (size_t)-1 / 3 / sizeof *words) return 0;
    uint64_t *larger = (uint64_t *)malloc(3 * (used + wanted) * sizeof *words);
    if (!larger) return 0;
    if (used > space->slots) memcpy(larger, words, used * sizeof *words);
    free(space->heap);
    space->words = space->heap = larger;
    space->size = 3 * (used + wanted);
    return 1;
}

/* Returns room for the limbs of the next number, or NULL if memory runs out. */
PREDGEN3_INLINE uint64_t *predgen3_reserve(predgen3_space *space, int limbs) {
    const size_t wanted = PREDGEN3_HEAD + (size_t)limbs;
    if (space->used + wanted > space->size && !predgen3_make_room(space, wanted)) return NULL;
    return space->words + space->used + PREDGEN3_HEAD;
}

/* Assigns to a slot the number that was just built in the reserved room, without its lowest limbs
 * if they are zero. */
PREDGEN3_INLINE int predgen3_keep(predgen3_space *space, size_t slot, predgen3_big a) {
    uint64_t *head = space->words + space->used;
    int zeros = 0;
    while (zeros < a.length && a.limbs[zeros] == 0) zeros++;
    for (int i = zeros; zeros > 0 && i < a.length; i++) head[PREDGEN3_HEAD + i - zeros] = a.limbs[i];
    head[0] = (uint64_t)(a.length - zeros) << 32 | (uint64_t)slot << 1 | (uint64_t)a.is_negative;
    head[1] = (uint64_t)(a.exponent + 64 * (int64_t)zeros);
    space->words[slot] = space->used;
    space->used += PREDGEN3_HEAD + (size_t)(a.length - zeros);
    return 1;
}

/* Each of the following functions fills a slot, or returns 0 if memory runs out. */

/* Stores a number whose limbs are outside the workspace. */
PREDGEN3_INLINE int predgen3_store(predgen3_space *space, size_t slot, predgen3_big a) {
    const int64_t bottom = predgen3_aligned(a.exponent), shift = a.exponent - bottom;
    uint64_t *r = predgen3_reserve(space, a.length + 1), carry = 0;
    if (!r) return 0;
    for (int i = 0; i < a.length; i++) {
        r[i] = a.limbs[i] << shift | carry;
        carry = a.limbs[i] >> 1 >> (63 - shift);
    }
    r[a.length] = carry;
    return predgen3_keep(space, slot, predgen3_trimmed(r, a.length + 1, a.is_negative, bottom));
}

static inline int predgen3_store_limb(predgen3_space *space, size_t slot, uint64_t magnitude, int is_negative, int64_t exponent) {
    const predgen3_big a = {&magnitude, 1, is_negative, exponent};
    return predgen3_store(space, slot, a);
}

/* Stores value * 2^scale. */
static inline int predgen3_store_double(predgen3_space *space, size_t slot, double value, int64_t scale) {
    int exponent;
    const uint64_t magnitude = predgen3_decompose(value, &exponent);
    return predgen3_store_limb(space, slot, magnitude, predgen3_sign_bit(value), scale + exponent);
}

static inline int predgen3_store_copy(predgen3_space *space, size_t slot, size_t source, int negate) {
    uint64_t *r = predgen3_reserve(space, predgen3_at(space, source).length);
    if (!r) return 0;
    const predgen3_big a = predgen3_at(space, source);
    memcpy(r, a.limbs, (size_t)a.length * sizeof *r);
    return predgen3_keep(space, slot, predgen3_trimmed(r, a.length, a.is_negative ^ negate, a.exponent));
}

static inline int predgen3_store_sum(predgen3_space *space, size_t slot, size_t first, size_t second, int subtract) {
    predgen3_big a = predgen3_at(space, first), b = predgen3_at(space, second);
    if (a.length == 0) return predgen3_store_copy(space, slot, second, subtract);
    if (b.length == 0) return predgen3_store_copy(space, slot, first, 0);
    const int64_t bottom = a.exponent < b.exponent ? a.exponent : b.exponent;
    const int n = (int)(((predgen3_top(&a) > predgen3_top(&b) ? predgen3_top(&a) : predgen3_top(&b)) - bottom) / 64) + 1;
    uint64_t *r = predgen3_reserve(space, n);
    if (!r) return 0;
    a.limbs = predgen3_at(space, first).limbs;
    b.limbs = predgen3_at(space, second).limbs;
    b.is_negative ^= subtract;
    return predgen3_keep(space, slot, predgen3_add_big(r, n, bottom, &a, &b));
}

static inline int predgen3_store_product(predgen3_space *space, size_t slot, size_t first, size_t second) {
    const int na = predgen3_at(space, first).length, nb = predgen3_at(space, second).length;
    if (na == 0 || nb == 0) return predgen3_store_limb(space, slot, 0, 0, 0);
    uint64_t *r = predgen3_reserve(space, na + nb + predgen3_spare(na, nb));
    if (!r) return 0;
    const predgen3_big a = predgen3_at(space, first), b = predgen3_at(space, second);
    predgen3_multiply(r, a.limbs, na, b.limbs, nb, r + na + nb);
    return predgen3_keep(space, slot, predgen3_trimmed(r, na + nb, a.is_negative ^ b.is_negative, a.exponent + b.exponent));
}
