/* The heap blocks that hold the items of arrays.

   Where a reference can point into such a block (PROGRAM_PINS), the items have a counted header.
   The array holds one reference to it. Any other pins the items: they cannot be resized, and they
   outlive the array. */

//: hx_buffer hx_buffer_of
typedef struct {
    hx_object object;
    size_t count;     /* How many items to drop, once the array is gone. */
    hx_object *block; /* The allocation that Consolidated attributes share, or NULL. */
} hx_buffer;
#define hx_buffer_of(items) ((hx_buffer *)(void *)(items) - 1)

//: hx_is_pinned
#define hx_is_pinned(items) ((items) != NULL && hx_buffer_of(items)->object.state.references > 1)

//: hx_free_buffer
static void hx_free_buffer(hx_object *object, hx_object **dead)
{
    hx_object *block = ((hx_buffer *)(void *)object)->block;

    if (block != NULL) {
        hx_bury(block, dead);
    } else {
        HX_FREE(object);
    }
}

//: hx_ITEM_destroy_buffer
static void hx_ITEM_destroy_buffer(hx_object *object, hx_object **dead)
{
    hx_buffer *buffer = (hx_buffer *)(void *)object;

    hx_ITEM_bury_all((ITEM *)(void *)(buffer + 1), buffer->count, dead);
    hx_free_buffer(object, dead);
}

//: hx_reallocate
/* Resizes a block whose first `used` bytes matter, to a header and `count` items. If *follow points
   into those bytes it moves with them. Gives NULL, with nothing changed, if there is no memory. */
static void *hx_reallocate(void *block, size_t used, size_t header, size_t count, size_t item_size,
                           const void **follow)
{
    uintptr_t offset = follow != NULL && block != NULL ? hx_distance(block, *follow) : used;
    size_t size;

    if (count > (HX_MAX_SIZE - header) / item_size) {
        return NULL;
    }
    size = header + count * item_size;
    block = block == NULL ? HX_MALLOC(size) : HX_REALLOC(block, size);
    if (block != NULL && offset < used) {
        *follow = (uint8_t *)block + (size_t)offset;
    }
    return block;
}

//: hx_free_items
static void hx_free_items(void *items)
{
    if (items != NULL) {
#if PROGRAM_PINS
        HX_FREE(hx_buffer_of(items));
#else
        HX_FREE(items);
#endif
    }
}

//: hx_reallocate_items if !PROGRAM_PINS
#define hx_reallocate_items(items, used, count, item_size, follow)                                 \
    hx_reallocate(items, used, 0, count, item_size, follow)

//: hx_reallocate_items if PROGRAM_PINS
static void *hx_reallocate_items(void *items, size_t used, size_t count, size_t item_size,
                                 const void **follow)
{
    hx_buffer *buffer = items != NULL ? hx_buffer_of(items) : NULL;

    buffer = (hx_buffer *)hx_reallocate(buffer, sizeof *buffer + used, sizeof *buffer, count,
                                        item_size, follow);
    if (buffer == NULL) {
        return NULL;
    }
    buffer->object.state.references = 1;
    buffer->block = NULL;
    return buffer + 1;
}

//: HX_MAX_COUNT
/* A count is a uint, and also has to fit size_t. */
#define HX_MAX_COUNT ((size_t)(UINT32_MAX & SIZE_MAX))

//: hx_grown
/* Doubling makes the cost of appending constant on average. */
static size_t hx_grown(size_t capacity, size_t needed)
{
    size_t doubled = capacity > HX_MAX_COUNT / 2 ? HX_MAX_COUNT : capacity < 2 ? 4 : capacity * 2;

    return needed > doubled ? needed : doubled;
}

//: hx_consolidated hx_next_part
/* A Consolidated attribute. Those of one record form a ring, and share one allocation. */
typedef struct {
    void *items;
    size_t count;
    size_t room;    /* In bytes. */
    ptrdiff_t next; /* The bytes from here to the next in the ring: 0 outside a record. */
} hx_consolidated;
#define hx_next_part(part) ((hx_consolidated *)(void *)((uint8_t *)(part) + (part)->next))

//: hx_link_parts
#define hx_link_parts(part, other) ((part)->next = (uint8_t *)(other) - (uint8_t *)(part))

//: hx_is_any_part_pinned
static int hx_is_any_part_pinned(hx_consolidated *first)
{
    hx_consolidated *part = first;

    do {
        if (hx_is_pinned(part->items)) {
            return 1;
        }
        part = hx_next_part(part);
    } while (part != first);
    return 0;
}

//: hx_consolidate
/* Moves a ring into a new allocation, in which one part has another size. The record's last such
   attribute comes first, so that it can free the allocation after the others are dropped. */
static hx_status hx_consolidate(hx_consolidated *changed, size_t room, const void **follow)
{
#if PROGRAM_PINS
    const size_t block_header = sizeof(hx_object), part_header = sizeof(hx_buffer);
#else
    const size_t block_header = 0, part_header = 0;
#endif
    hx_consolidated *first = changed, *part;
    size_t size = block_header;
    uint8_t *block = NULL, *old;

    while (first->next > 0) {
        first = hx_next_part(first);
    }
    part = first;
    do {
        size_t needed = part_header + hx_aligned(part == changed ? room : part->room);

        if (needed > HX_MAX_SIZE - size) {
            return HX_OUT_OF_MEMORY;
        }
        size += needed;
        part = hx_next_part(part);
    } while (part != first);
    if (size != 0 && (block = (uint8_t *)HX_MALLOC(size)) == NULL) {
        return HX_OUT_OF_MEMORY;
    }
#if PROGRAM_PINS
    ((hx_object *)(void *)block)->state.references = 0;
    ((hx_object *)(void *)block)->destroy = hx_free_object;
#endif

    old = first->items != NULL ? (uint8_t *)first->items - part_header - block_header : NULL;
    size = block_header;
    do {
        uint8_t *items = block != NULL ? block + size + part_header : NULL;
        size_t kept = part == changed && room < part->room ? room : part->room;

        if (items != NULL && kept != 0) {
            memcpy(items, part->items, kept);
            if (follow != NULL && hx_distance(part->items, *follow) < kept) {
                *follow = items + (size_t)hx_distance(part->items, *follow);
            }
        }
#if PROGRAM_PINS
        hx_buffer_of(items)->object.state.references = 1;
        hx_buffer_of(items)->block = (hx_object *)(void *)block;
        hx_retain(block);
#endif
        part->items = items;
        part->room = part == changed ? room : part->room;
        size += part_header + hx_aligned(part->room);
        part = hx_next_part(part);
    } while (part != first);
    if (old != NULL) {
        HX_FREE(old);
    }
    return HX_OK;
}
