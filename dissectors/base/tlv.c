/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "base/tlv.h"

enum {
    LONGEST_TAG = 3,
    LONGEST_LENGTH = 4,
};

unsigned simfs_ber_tag_size(simfs_bytes_t bytes)
{
    if ((simfs_byte_at(bytes, 0) & 0x1F) != 0x1F)
        return 1;
    unsigned size = 2;
    while (size <= LONGEST_TAG && (simfs_byte_at(bytes, size - 1) & 0x80))
        size++;
    return size;
}

simfs_tlv_status_t simfs_ber_length(simfs_bytes_t bytes, unsigned *size, unsigned *length)
{
    uint8_t first = simfs_byte_at(bytes, 0);
    *size = first < 0x80 ? 1 : 1 + (first & 0x7F);
    *length = 0;
    if (first == 0x80 || *size > LONGEST_LENGTH)
        return SIMFS_TLV_BAD_HEADER;
    if (*size > bytes.length)
        return SIMFS_TLV_SHORT_HEADER;
    *length = first < 0x80 ? first : (unsigned)simfs_number_at(bytes, 1, *size - 1);
    return SIMFS_TLV_OK;
}

static void read_tag(simfs_bytes_t bytes, simfs_tlv_form_t form, simfs_tlv_t *tlv)
{
    uint8_t first = simfs_byte_at(bytes, 0);
    if (form == SIMFS_TLV_COMPREHENSION) {
        tlv->tag_size = first == 0x7F ? 3 : 1;
        tlv->tag = first == 0x7F ? (uint32_t)simfs_number_at(bytes, 0, 3) & ~0x8000U : first & 0x7FU;
        return;
    }
    tlv->tag_size = form == SIMFS_TLV_BER ? simfs_ber_tag_size(bytes) : 1;
    tlv->tag = (uint32_t)simfs_number_at(bytes, 0, tlv->tag_size);
    tlv->constructed = form == SIMFS_TLV_BER && (first & 0x20);
}

static simfs_tlv_status_t read_any(simfs_bytes_t bytes, simfs_tlv_form_t form, simfs_tlv_t *tlv)
{
    *tlv = (simfs_tlv_t){0};
    read_tag(bytes, form, tlv);
    if (tlv->tag_size > LONGEST_TAG)
        return SIMFS_TLV_BAD_HEADER;
    if (tlv->tag_size >= bytes.length)
        return SIMFS_TLV_SHORT_HEADER;

    unsigned length_size = 1;
    if (form == SIMFS_TLV_SIMPLE) {
        tlv->length = bytes.data[tlv->tag_size];
    } else {
        simfs_tlv_status_t status = simfs_ber_length(simfs_tail(bytes, tlv->tag_size), &length_size, &tlv->length);
        if (status != SIMFS_TLV_OK)
            return status;
    }
    tlv->header_size = tlv->tag_size + length_size;
    tlv->value = simfs_slice(bytes, tlv->header_size, tlv->length);
    return tlv->value.length == tlv->length ? SIMFS_TLV_OK : SIMFS_TLV_SHORT_VALUE;
}

simfs_tlv_status_t simfs_tlv_read(simfs_bytes_t bytes, simfs_tlv_form_t form, simfs_tlv_t *tlv)
{
    /* Nearly every object is whole, and has one byte each of tag and length. */
    const uint8_t *data = bytes.data;
    if (form != SIMFS_TLV_BER || bytes.length < 2 || (data[0] & 0x1F) == 0x1F || data[1] >= 0x80 ||
        data[1] > bytes.length - 2)
        return read_any(bytes, form, tlv);
    *tlv = (simfs_tlv_t){.tag = data[0],
                         .tag_size = 1,
                         .header_size = 2,
                         .length = data[1],
                         .constructed = data[0] & 0x20,
                         .value = simfs_slice(bytes, 2, data[1])};
    return SIMFS_TLV_OK;
}

bool simfs_tlv_next(simfs_bytes_t *rest, simfs_tlv_form_t form, simfs_tlv_t *tlv)
{
    if (!rest->length || rest->data[0] == 0xFF || simfs_tlv_read(*rest, form, tlv) != SIMFS_TLV_OK)
        return false;
    *rest = simfs_tail(*rest, tlv->header_size + tlv->length);
    return true;
}

bool simfs_tlv_find(simfs_bytes_t objects, simfs_tlv_form_t form, uint32_t tag, simfs_bytes_t *value)
{
    simfs_tlv_t tlv;
    while (simfs_tlv_next(&objects, form, &tlv)) {
        if (tlv.tag == tag) {
            *value = tlv.value;
            return true;
        }
    }
    return false;
}
