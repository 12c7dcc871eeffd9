/* What every other piece builds on. <stddef.h> and <stdint.h> are always included. */

//: memcpy memmove memset memcmp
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
