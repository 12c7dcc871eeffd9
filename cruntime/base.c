/* What every other piece builds on. <stddef.h> and <stdint.h> are always included. */

//: memcpy memmove memset memcmp strlen
#include <string.h>

//: HX_GNU
#if defined(__GNUC__) && !defined(HX_PORTABLE)
#define HX_GNU
#endif

//: HX_INLINE
#ifdef HX_GNU
#define HX_INLINE static inline __attribute__((always_inline))
#else
#define HX_INLINE static
#endif

//: HX_NOINLINE
#ifdef HX_GNU
#define HX_NOINLINE static __attribute__((noinline))
#else
#define HX_NOINLINE static
#endif

//: HX_OFFSET
/* An empty array may have no address, and C does not define NULL + 0. */
#define HX_OFFSET(items, offset) ((offset) == 0 ? (items) : (items) + (offset))

//: HX_MAX_DEPTH
/* How deep recursion may go. A call with many variables counts as several levels. */
#ifndef HX_MAX_DEPTH
#if defined(HX_FREESTANDING) || SIZE_MAX < 0x10000
#define HX_MAX_DEPTH 64
#elif defined(__unix__) || defined(__APPLE__)
#define HX_MAX_DEPTH 25000
#else
#define HX_MAX_DEPTH 3000
#endif
#endif

//: hx_exceeds_uint
#define hx_exceeds_uint(count) ((count) >> 15 >> 15 >> 2 != 0)

//: hx_overlap
static int hx_overlap(const void *a, size_t a_size, const void *b, size_t b_size)
{
    return a_size != 0 && b_size != 0 && (hx_distance(a, b) < a_size || hx_distance(b, a) < b_size);
}
