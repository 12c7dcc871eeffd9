/* Integers of 16, 32 and 64 bits in memory, at any alignment. Optimising compilers turn each of
   these into one access and, where needed, a byte swap. */

//: hx_load_be_NUM
HX_INLINE NUM hx_load_be_NUM(const uint8_t *bytes)
{
#if NUM_IS_16
    return (NUM)((unsigned)bytes[0] << 8 | bytes[1]);
#elif NUM_IS_32
    return (NUM)((NUM_UNSIGNED)bytes[0] << 24 | (NUM_UNSIGNED)bytes[1] << 16 |
                 (NUM_UNSIGNED)bytes[2] << 8 | bytes[3]);
#else
    return (NUM)((NUM_UNSIGNED)bytes[0] << 56 | (NUM_UNSIGNED)bytes[1] << 48 |
                 (NUM_UNSIGNED)bytes[2] << 40 | (NUM_UNSIGNED)bytes[3] << 32 |
                 (NUM_UNSIGNED)bytes[4] << 24 | (NUM_UNSIGNED)bytes[5] << 16 |
                 (NUM_UNSIGNED)bytes[6] << 8 | bytes[7]);
#endif
}

//: hx_store_be_NUM
HX_INLINE void hx_store_be_NUM(uint8_t *bytes, NUM value)
{
#if NUM_IS_16
    bytes[0] = (uint8_t)(value >> 8);
    bytes[1] = (uint8_t)value;
#elif NUM_IS_32
    bytes[0] = (uint8_t)(value >> 24);
    bytes[1] = (uint8_t)(value >> 16);
    bytes[2] = (uint8_t)(value >> 8);
    bytes[3] = (uint8_t)value;
#else
    bytes[0] = (uint8_t)(value >> 56);
    bytes[1] = (uint8_t)(value >> 48);
    bytes[2] = (uint8_t)(value >> 40);
    bytes[3] = (uint8_t)(value >> 32);
    bytes[4] = (uint8_t)(value >> 24);
    bytes[5] = (uint8_t)(value >> 16);
    bytes[6] = (uint8_t)(value >> 8);
    bytes[7] = (uint8_t)value;
#endif
}

//: hx_load_le_NUM
HX_INLINE NUM hx_load_le_NUM(const uint8_t *bytes)
{
#if NUM_IS_16
    return (NUM)(bytes[0] | (unsigned)bytes[1] << 8);
#elif NUM_IS_32
    return (NUM)(bytes[0] | (NUM_UNSIGNED)bytes[1] << 8 | (NUM_UNSIGNED)bytes[2] << 16 |
                 (NUM_UNSIGNED)bytes[3] << 24);
#else
    return (NUM)(bytes[0] | (NUM_UNSIGNED)bytes[1] << 8 | (NUM_UNSIGNED)bytes[2] << 16 |
                 (NUM_UNSIGNED)bytes[3] << 24 | (NUM_UNSIGNED)bytes[4] << 32 |
                 (NUM_UNSIGNED)bytes[5] << 40 | (NUM_UNSIGNED)bytes[6] << 48 |
                 (NUM_UNSIGNED)bytes[7] << 56);
#endif
}

//: hx_store_le_NUM
HX_INLINE void hx_store_le_NUM(uint8_t *bytes, NUM value)
{
#if NUM_IS_16
    bytes[0] = (uint8_t)value;
    bytes[1] = (uint8_t)(value >> 8);
#elif NUM_IS_32
    bytes[0] = (uint8_t)value;
    bytes[1] = (uint8_t)(value >> 8);
    bytes[2] = (uint8_t)(value >> 16);
    bytes[3] = (uint8_t)(value >> 24);
#else
    bytes[0] = (uint8_t)value;
    bytes[1] = (uint8_t)(value >> 8);
    bytes[2] = (uint8_t)(value >> 16);
    bytes[3] = (uint8_t)(value >> 24);
    bytes[4] = (uint8_t)(value >> 32);
    bytes[5] = (uint8_t)(value >> 40);
    bytes[6] = (uint8_t)(value >> 48);
    bytes[7] = (uint8_t)(value >> 56);
#endif
}

//: hx_load_host_NUM
HX_INLINE NUM hx_load_host_NUM(const uint8_t *bytes)
{
    NUM value;

    memcpy(&value, bytes, sizeof value);
    return value;
}

//: hx_store_host_NUM
HX_INLINE void hx_store_host_NUM(uint8_t *bytes, NUM value)
{
    memcpy(bytes, &value, sizeof value);
}
