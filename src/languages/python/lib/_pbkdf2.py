"""hashlib.pbkdf2_hmac, as RFC 8018 defines it. Python's own needs OpenSSL, which this build lacks."""

from operator import index


def pbkdf2_hmac(hash_name, password, salt, iterations, dklen=None):
    """Password based key derivation function 2 (PKCS #5 v2.0) with HMAC as pseudorandom function."""
    from hashlib import new

    if not isinstance(hash_name, str):
        raise TypeError(f"pbkdf2_hmac() argument 'hash_name' must be str, not {type(hash_name).__name__}")
    key, salt = _as_bytes(password), _as_bytes(salt)
    blank = new(hash_name)
    if index(iterations) < 1:
        raise ValueError("iteration value must be greater than 0.")
    length = blank.digest_size if dklen is None else index(dklen)
    if length < 1:
        raise ValueError("key length must be greater than 0.")

    if len(key) > blank.block_size:
        key = new(hash_name, key).digest()
    key = key.ljust(blank.block_size, b"\0")
    inner, outer = (new(hash_name, bytes(byte ^ pad for byte in key)) for pad in (0x36, 0x5C))

    blocks = []
    for number in range(1, -(-length // blank.digest_size) + 1):
        message, total = salt + number.to_bytes(4), 0
        for _ in range(iterations):
            first, second = inner.copy(), outer.copy()
            first.update(message)
            second.update(first.digest())
            message = second.digest()
            total ^= int.from_bytes(message)
        blocks.append(total.to_bytes(blank.digest_size))
    return b"".join(blocks)[:length]


def _as_bytes(data):
    try:
        return bytes(memoryview(data))
    except TypeError:
        raise TypeError(f"a bytes-like object is required, not {type(data).__name__!r}") from None
