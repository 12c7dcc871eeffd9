/* What differs between the storage methods. MArray and MText are written once, on top of
   hx_ARRAY_prepare, hx_ARRAY_splice, hx_ARRAY_reserve and hx_ARRAY_trim.

   ARRAY_ITEMS, ARRAY_COUNT and ARRAY_CAPACITY belong to a parameter named `array`, and ARRAY_BYTES
   and ARRAY_SIZE to one named `text`. Besides the six storage methods there is a view, which is
   like ConstantSize, and a slot: the reference to a record whose Appended attribute is resized,
   and which moves with it. An Appended attribute that is reached otherwise cannot be resized.

   The spare items of a Preallocated array stay valid, since a reference may point at one. */

//: hx_ARRAY_is_in_use
#if ARRAY_IS_SLOT
#define hx_ARRAY_is_in_use(array) ((*(array))->header.state.references != 1)
#elif ARRAY_IS_CONSOLIDATED
#define hx_ARRAY_is_in_use(array) hx_is_any_part_pinned(array)
#else
#define hx_ARRAY_is_in_use(array) hx_is_pinned((array)->items)
#endif

//: hx_ARRAY_reallocate
static hx_status hx_ARRAY_reallocate(ARRAY *array, size_t capacity, const void **follow)
{
#if ARRAY_IS_CONSOLIDATED
    if (capacity > HX_MAX_SIZE / sizeof(ITEM)) {
        return HX_OUT_OF_MEMORY;
    }
    return hx_consolidate(array, capacity * sizeof(ITEM), follow);
#elif ARRAY_IS_SLOT
    const size_t header = hx_aligned(sizeof **array);
    void *record = hx_reallocate(*array, header + ARRAY_COUNT * sizeof(ITEM), header, capacity,
                                 sizeof(ITEM), follow);

    if (record == NULL) {
        return HX_OUT_OF_MEMORY;
    }
    *array = (ARRAY)record;
    ARRAY_ITEMS = (ITEM *)(void *)((uint8_t *)record + header);
    ARRAY_CAPACITY = capacity;
    return HX_OK;
#else
    void *items = hx_reallocate_items(array->items, array->count * sizeof(ITEM), capacity,
                                      sizeof(ITEM), follow);

    if (items == NULL) {
        return HX_OUT_OF_MEMORY;
    }
    array->items = (ITEM *)items;
#if ARRAY_IS_DYNAMIC
    array->capacity = capacity;
#endif
    return HX_OK;
#endif
}

//: hx_ARRAY_prepare if !ARRAY_ALLOCATES
/* Whether the count may become kept + added. Nothing moves. */
HX_INLINE hx_status hx_ARRAY_prepare(ARRAY *array, size_t kept, size_t added, const void **follow)
{
#if ARRAY_IS_CONSTANT || ARRAY_IS_PREALLOCATED
    (void)array;
#endif
    (void)follow;
#if ARRAY_IS_PREALLOCATED
    return added <= ARRAY_CAPACITY && kept <= ARRAY_CAPACITY - added ? HX_OK : HX_CAPACITY;
#elif ARRAY_IS_APPENDED
    return added == ARRAY_COUNT - kept ? HX_OK : HX_IN_USE;
#else
    return added == ARRAY_COUNT - kept ? HX_OK : HX_CAPACITY;
#endif
}

//: hx_ARRAY_prepare if ARRAY_ALLOCATES
/* Makes room for kept + added items, after which the splice must follow. If *follow points
   at anything that moves, it moves along. */
static hx_status hx_ARRAY_prepare(ARRAY *array, size_t kept, size_t added, const void **follow)
{
    if (added == ARRAY_COUNT - kept) {
        return HX_OK;
    }
#if ARRAY_IS_UNCHANGING
    if (ARRAY_COUNT != 0) {
        return HX_CAPACITY;
    }
    return added < HX_MAX_COUNT ? hx_ARRAY_reallocate(array, added, follow) : HX_OUT_OF_MEMORY;
#else
#if ARRAY_IS_SLOT || PROGRAM_PINS
    if (hx_ARRAY_is_in_use(array)) {
        return HX_IN_USE;
    }
#endif
    if (added <= ARRAY_CAPACITY - kept) {
        return HX_OK;
    }
    if (added > HX_MAX_COUNT - kept) {
        return HX_OUT_OF_MEMORY;
    }
    return hx_ARRAY_reallocate(array, hx_grown(ARRAY_CAPACITY, kept + added), follow);
#endif
}

//: hx_ARRAY_splice
/* Drops `removed` items from `at`, and leaves `added` raw ones there, which must be filled. */
static void hx_ARRAY_splice(ARRAY *array, size_t at, size_t removed, size_t added)
{
    size_t count = ARRAY_COUNT;

#if ITEM_OWNS
    if (removed != 0) {
        hx_ITEM_drop_all(ARRAY_ITEMS + at, removed);
    }
#if ARRAY_IS_PREALLOCATED
    if (added > removed) {
        hx_ITEM_drop_all(ARRAY_ITEMS + count, added - removed);
    }
#endif
#endif
    if (added != removed && count - at > removed) {
        memmove(ARRAY_ITEMS + at + added, ARRAY_ITEMS + at + removed,
                (count - at - removed) * sizeof(ITEM));
    }
#if ARRAY_IS_PREALLOCATED && ITEM_OWNS
    if (removed > added) {
        memset(ARRAY_ITEMS + (count - removed + added), 0, (removed - added) * sizeof(ITEM));
    }
#endif
#if ARRAY_IS_PREALLOCATED
    ARRAY_COUNT = (ARRAY_COUNTER)(count - removed + added);
#elif ARRAY_ALLOCATES
    ARRAY_COUNT = count - removed + added;
#endif
}

//: hx_ARRAY_reserve
/* Makes room for this many items in all, with no change to the count. */
static hx_status hx_ARRAY_reserve(ARRAY *array, size_t capacity)
{
#if ARRAY_IS_CONSTANT || ARRAY_IS_PREALLOCATED
    (void)array;
#endif
#if ARRAY_IS_UNCHANGING
    return array->count == 0 || capacity <= array->count ? HX_OK : HX_CAPACITY;
#elif ARRAY_IS_APPENDED && !ARRAY_IS_SLOT
    (void)array;
    (void)capacity;
    return HX_IN_USE;
#elif !ARRAY_ALLOCATES
    return capacity <= ARRAY_CAPACITY ? HX_OK : HX_CAPACITY;
#else
#if ARRAY_IS_SLOT || PROGRAM_PINS
    if (hx_ARRAY_is_in_use(array)) {
        return HX_IN_USE;
    }
#endif
    return capacity <= ARRAY_CAPACITY ? HX_OK : hx_ARRAY_reallocate(array, capacity, NULL);
#endif
}

//: hx_ARRAY_trim
/* Gives back the spare room, if that is possible just now. */
static void hx_ARRAY_trim(ARRAY *array)
{
#if ARRAY_ALLOCATES && !ARRAY_IS_UNCHANGING
#if ARRAY_IS_SLOT || PROGRAM_PINS
    if (ARRAY_COUNT == ARRAY_CAPACITY || hx_ARRAY_is_in_use(array)) {
#else
    if (ARRAY_COUNT == ARRAY_CAPACITY) {
#endif
        return;
    }
#if ARRAY_IS_DYNAMIC
    if (array->count == 0) {
        hx_free_items(array->items);
        array->items = NULL;
        array->capacity = 0;
        return;
    }
#endif
    (void)hx_ARRAY_reallocate(array, ARRAY_COUNT, NULL);
#else
    (void)array;
#endif
}

//: hx_ARRAY_owner
/* What keeps the items alive. */
#if ARRAY_IS_DYNAMIC
HX_INLINE hx_object *hx_ARRAY_owner(const ARRAY *array)
{
    /* The items of a constant are static, and have no capacity. */
    return array->capacity != 0 ? &hx_buffer_of(array->items)->object : NULL;
}
#else
HX_INLINE hx_object *hx_ARRAY_owner(const ARRAY *array)
{
    return array->items != NULL ? &hx_buffer_of(array->items)->object : NULL;
}
#endif

//: hx_ARRAY_drop if !ARRAY_HAS_REFS && !PROGRAM_PINS
static void hx_ARRAY_drop(ARRAY *array)
{
#if ITEM_OWNS && ARRAY_IS_PREALLOCATED
    hx_ITEM_drop_all(ARRAY_ITEMS, ARRAY_CAPACITY);
#elif ITEM_OWNS
    hx_ITEM_drop_all(ARRAY_ITEMS, ARRAY_COUNT);
#endif
#if ARRAY_IS_CONSOLIDATED
    if (array->next <= 0) {
        hx_free_items(array->items);
    }
#elif ARRAY_ALLOCATES
    hx_free_items(array->items);
#endif
    memset(array, 0, sizeof *array);
}

//: hx_ARRAY_bury
static void hx_ARRAY_bury(ARRAY *array, hx_object **dead)
{
#if ARRAY_ALLOCATES && PROGRAM_PINS
    if (array->items != NULL) {
        hx_buffer *buffer = hx_buffer_of(array->items);

#if ITEM_OWNS
        buffer->count = array->count;
        buffer->object.destroy = hx_ITEM_destroy_buffer;
#else
        buffer->object.destroy = hx_free_buffer;
#endif
        hx_bury(buffer, dead);
    }
#else
#if ARRAY_IS_PREALLOCATED
    hx_ITEM_bury_all(ARRAY_ITEMS, ARRAY_CAPACITY, dead);
#else
    hx_ITEM_bury_all(ARRAY_ITEMS, ARRAY_COUNT, dead);
#endif
#if ARRAY_IS_CONSOLIDATED
    if (array->next <= 0) {
        hx_free_items(array->items);
    }
#elif ARRAY_ALLOCATES
    hx_free_items(array->items);
#endif
#endif
}

//: hx_ARRAY_init
#if ITEM_INIT_CAN_FAIL
static hx_status hx_ARRAY_init(ARRAY *array)
{
    return hx_ITEM_init_all(ARRAY_ITEMS, ARRAY_COUNT);
}
#else
static void hx_ARRAY_init(ARRAY *array)
{
    hx_ITEM_init_all(ARRAY_ITEMS, ARRAY_COUNT);
}
#endif

//: hx_ARRAY_copy
/* Copies into a value that is all zero. After a failure the copy is valid, and must be dropped. */
#if ARRAY_HAS_BUFFERS
static hx_status hx_ARRAY_copy(ARRAY *copy, const ARRAY *array)
#else
static void hx_ARRAY_copy(ARRAY *copy, const ARRAY *array)
#endif
{
#if ARRAY_ALLOCATES
    if (array->count == 0) {
        return HX_OK;
    }
    if (hx_ARRAY_reallocate(copy, array->count, NULL) != HX_OK) {
        return HX_OUT_OF_MEMORY;
    }
#endif
#if !ARRAY_IS_CONSTANT
    copy->count = array->count;
#endif
#if ITEM_HAS_BUFFERS
    return hx_ITEM_copy_all(copy->items, array->items, ARRAY_COUNT);
#else
    hx_ITEM_copy_all(copy->items, array->items, ARRAY_COUNT);
#if ARRAY_HAS_BUFFERS
    return HX_OK;
#endif
#endif
}

//: hx_ARRAY_equal
static uint8_t hx_ARRAY_equal(const ARRAY *a, const ARRAY *b)
{
#if ARRAY_IS_CONSTANT
    return hx_ITEM_equal_all(a->items, ARRAY_COUNT, b->items, ARRAY_COUNT);
#else
    return hx_ITEM_equal_all(a->items, a->count, b->items, b->count);
#endif
}
