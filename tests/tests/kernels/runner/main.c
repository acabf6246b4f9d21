/* Memory, input and output for lib.rs. A record is the index of a job, a count of numbers, and the numbers. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

void answer(size_t job, const double *numbers, size_t count);

void say(uint64_t word) { fwrite(&word, sizeof word, 1, stdout); }
void complain(const char *text, size_t length) { fwrite(text, 1, length, stderr); }

#ifdef _WIN32
void *allocate(size_t alignment, size_t size) { return _aligned_malloc(size, alignment); }
void release(void *block) { _aligned_free(block); }
#else
void *allocate(size_t alignment, size_t size) { return aligned_alloc(alignment, size); }
void release(void *block) { free(block); }
#endif

int main(void) {
    static double numbers[4096];
    for (uint64_t head[2]; fread(head, sizeof head, 1, stdin) == 1;) {
        const size_t count = (size_t)head[1];
        if (count > 4096 || fread(numbers, sizeof *numbers, count, stdin) != count) return 1;
        answer((size_t)head[0], numbers, count);
    }
    return 0;
}
