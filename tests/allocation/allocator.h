/* An allocator that counts, and fails when it is told to. It is included ahead of a program.

   FAIL_ALLOCATION=n makes the nth request fail. The number of requests is left in `requests.txt`,
   and a block that is still there at the end makes the status 138. */

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint32_t test_request_count, test_failing_request, test_block_count, test_size;

/* Haxial programs call these four. */

uint32_t test_requests(void)
{
    return test_request_count;
}

uint32_t test_blocks(void)
{
    return test_block_count;
}

uint32_t test_last_size(void)
{
    return test_size;
}

/* 1 is the next request, and 0 is none. */
void test_fail(uint32_t ordinal)
{
    test_failing_request = ordinal != 0 ? test_request_count + ordinal : 0;
}

void *test_reallocate(void *block, size_t size)
{
    void *moved = ++test_request_count == test_failing_request ? NULL : realloc(block, size);

    test_block_count += block == NULL && moved != NULL;
    test_size = (uint32_t)size;
    return moved;
}

void test_free(void *block)
{
    test_block_count -= block != NULL;
    free(block);
}

__attribute__((constructor)) static void test_start(void)
{
    const char *ordinal = getenv("FAIL_ALLOCATION");

    test_fail(ordinal != NULL ? (uint32_t)atol(ordinal) : 0);
}

__attribute__((destructor)) static void test_finish(void)
{
    FILE *file = fopen("requests.txt", "w");

    if (file != NULL) {
        fprintf(file, "%lu", (unsigned long)test_request_count);
        fclose(file);
    }
    if (test_block_count != 0) {
        fprintf(stderr, "%lu blocks were not freed\n", (unsigned long)test_block_count);
        _Exit(138);
    }
}

#define HX_MALLOC(size) test_reallocate(NULL, size)
#define HX_REALLOC(block, size) test_reallocate(block, size)
#define HX_FREE(block) test_free(block)
