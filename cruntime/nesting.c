/* Tuples that hold themselves through an array, and so nest to any depth. Copying or comparing them
   recurses, and is held to a limit. The compiler writes hx_ITEM_copy_within and
   hx_ITEM_nest_beyond for tuples and the like. */

//: HX_MAX_NESTING
#define HX_MAX_NESTING (HX_MAX_DEPTH / 2)

//: hx_ARRAY_copy_within
/* hx_ARRAY_copy, through at most `depth` arrays. */
static hx_status hx_ARRAY_copy_within(ARRAY *copy, const ARRAY *array, size_t depth)
{
    hx_status status = HX_OK;
    size_t i;

#if !ARRAY_IS_CONSTANT
    if (array->count == 0) {
        return HX_OK;
    }
#endif
    if (depth == 0) {
        return HX_STACK_OVERFLOW;
    }
#if ARRAY_ALLOCATES
    if (hx_ARRAY_reallocate(copy, array->count, NULL) != HX_OK) {
        return HX_OUT_OF_MEMORY;
    }
    memset(copy->items, 0, array->count * sizeof(ITEM));
#endif
#if !ARRAY_IS_CONSTANT
    copy->count = array->count;
#endif
    for (i = 0; i < ARRAY_COUNT && status == HX_OK; i++) {
        status = hx_ITEM_copy_within((ITEM *)copy->items + i, (const ITEM *)array->items + i,
                                     depth - 1);
    }
    return status;
}

//: hx_ITEM_all_nest_beyond
/* Whether comparing the two could lead through more than `depth` arrays. */
static uint8_t hx_ITEM_all_nest_beyond(const ITEM *a, size_t a_count, const ITEM *b, size_t b_count,
                                       size_t depth)
{
    size_t i;

    if (a_count != b_count) {
        return 0;
    }
    for (i = 0; i < a_count; i++) {
        if (depth == 0 || hx_ITEM_nest_beyond(&a[i], &b[i], depth - 1)) {
            return 1;
        }
    }
    return 0;
}
