/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "keys/cipher.h"

#include <wsutil/wsgcrypt.h>

enum {
    DES_KEY = 8,
    DOUBLE_KEY = 16,
    TRIPLE_KEY = 24,
    LONGEST_KEY = 32,
};

static int algorithm_for(simfs_cipher_t cipher, unsigned key_size)
{
    switch (key_size) {
    case DES_KEY:
        return cipher == SIMFS_DES ? GCRY_CIPHER_DES : GCRY_CIPHER_NONE;
    case DOUBLE_KEY:
        return cipher == SIMFS_DES ? GCRY_CIPHER_3DES : GCRY_CIPHER_AES128;
    case TRIPLE_KEY:
        return cipher == SIMFS_DES ? GCRY_CIPHER_3DES : GCRY_CIPHER_AES192;
    case LONGEST_KEY:
        return cipher == SIMFS_DES ? GCRY_CIPHER_NONE : GCRY_CIPHER_AES256;
    default:
        return GCRY_CIPHER_NONE;
    }
}

/* NULL on failure, which gcry_cipher_close() takes too. */
static gcry_cipher_hd_t open_cipher(simfs_cipher_t cipher, int mode, simfs_bytes_t key, const uint8_t *icv)
{
    int algorithm = algorithm_for(cipher, key.length);
    uint8_t three_keys[TRIPLE_KEY];
    gcry_cipher_hd_t handle;
    if (algorithm == GCRY_CIPHER_NONE || gcry_cipher_open(&handle, algorithm, mode, 0))
        return NULL;
    if (cipher == SIMFS_DES && key.length == DOUBLE_KEY) {
        memcpy(three_keys, key.data, DOUBLE_KEY);
        memcpy(three_keys + DOUBLE_KEY, key.data, DES_KEY);
        key = (simfs_bytes_t){three_keys, TRIPLE_KEY};
    }
    /* Test cards do have keys such as all zeros. libgcrypt then takes the key, but still calls it weak. */
    gcry_cipher_ctl(handle, GCRYCTL_SET_ALLOW_WEAK_KEY, NULL, 1);
    gcry_err_code_t error = gcry_err_code(gcry_cipher_setkey(handle, key.data, key.length));
    if ((error && error != GPG_ERR_WEAK_KEY) || (icv && gcry_cipher_setiv(handle, icv, simfs_block_size(cipher)))) {
        gcry_cipher_close(handle);
        return NULL;
    }
    return handle;
}

typedef gcry_error_t (*direction_t)(gcry_cipher_hd_t, void *, size_t, const void *, size_t);

static bool apply_and_close(gcry_cipher_hd_t handle, direction_t direction, simfs_bytes_t data, uint8_t *out)
{
    bool done = handle && (!data.length || !direction(handle, out, data.length, data.data, data.length));
    gcry_cipher_close(handle);
    return done;
}

bool simfs_encipher_ecb(simfs_cipher_t cipher, simfs_bytes_t key, simfs_bytes_t data, uint8_t *out)
{
    return apply_and_close(open_cipher(cipher, GCRY_CIPHER_MODE_ECB, key, NULL), gcry_cipher_encrypt, data, out);
}

bool simfs_decipher_ecb(simfs_cipher_t cipher, simfs_bytes_t key, simfs_bytes_t data, uint8_t *out)
{
    return apply_and_close(open_cipher(cipher, GCRY_CIPHER_MODE_ECB, key, NULL), gcry_cipher_decrypt, data, out);
}

bool simfs_encipher_cbc(simfs_cipher_t cipher, simfs_bytes_t key, const uint8_t *icv, simfs_bytes_t data, uint8_t *out)
{
    return apply_and_close(open_cipher(cipher, GCRY_CIPHER_MODE_CBC, key, icv), gcry_cipher_encrypt, data, out);
}

bool simfs_decipher_cbc(simfs_cipher_t cipher, simfs_bytes_t key, const uint8_t *icv, simfs_bytes_t data, uint8_t *out)
{
    return apply_and_close(open_cipher(cipher, GCRY_CIPHER_MODE_CBC, key, icv), gcry_cipher_decrypt, data, out);
}

bool simfs_cbc_mac(simfs_cipher_t cipher, simfs_bytes_t key, const uint8_t *icv, simfs_bytes_t data, uint8_t *mac)
{
    unsigned block = simfs_block_size(cipher);
    if (!data.length || data.length % block)
        return false;
    gcry_cipher_hd_t handle = open_cipher(cipher, GCRY_CIPHER_MODE_CBC, key, icv);
    bool done = handle != NULL;
    for (unsigned at = 0; done && at < data.length; at += block)
        done = !gcry_cipher_encrypt(handle, mac, block, data.data + at, block);
    gcry_cipher_close(handle);
    return done;
}

bool simfs_retail_mac(simfs_bytes_t key, const uint8_t *icv, simfs_bytes_t data, uint8_t mac[SIMFS_DES_BLOCK])
{
    if (key.length != DOUBLE_KEY || data.length < SIMFS_DES_BLOCK)
        return false;
    unsigned last_at = data.length - SIMFS_DES_BLOCK;
    if (last_at && !simfs_cbc_mac(SIMFS_DES, simfs_slice(key, 0, DES_KEY), icv, simfs_slice(data, 0, last_at), mac))
        return false;
    return simfs_cbc_mac(SIMFS_DES, key, last_at ? mac : icv, simfs_tail(data, last_at), mac);
}

bool simfs_cmac(simfs_bytes_t key, simfs_bytes_t data, uint8_t mac[SIMFS_AES_BLOCK])
{
    gcry_mac_hd_t handle;
    size_t size = SIMFS_AES_BLOCK;
    if (algorithm_for(SIMFS_AES, key.length) == GCRY_CIPHER_NONE || gcry_mac_open(&handle, GCRY_MAC_CMAC_AES, 0, NULL))
        return false;
    bool done = !gcry_mac_setkey(handle, key.data, key.length) &&
                (!data.length || !gcry_mac_write(handle, data.data, data.length)) && !gcry_mac_read(handle, mac, &size);
    gcry_mac_close(handle);
    return done;
}
