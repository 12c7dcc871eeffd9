/* An allocator that fails once, after as many blocks as the variable FAILING says. */
#include <stdlib.h>

static long allocations;
#define HX_MALLOC(size) (allocations++ == atol(getenv("FAILING")) ? NULL : malloc(size))
#define HX_REALLOC(block, size) realloc(block, size)
#define HX_FREE(block) free(block)
