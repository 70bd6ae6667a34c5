/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.util;

import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Lets many holders of equal immutable values keep one instance. Unlike an interner it has a fixed size and may miss,
 * so values that a router has made to collide cost no more than others. Any thread may use it.
 */
public final class Sharing<T> {
    private final AtomicReferenceArray<WeakReference<T>> slots;
    private final int bits;

    /** It has two to the power of {@code bits} slots. */
    public Sharing(int bits) {
        slots = new AtomicReferenceArray<>(1 << bits);
        this.bits = bits;
    }

    /** Fibonacci hashing, since labels and addresses differ in few bits. */
    public static int slot(Object value, int bits) {
        return value.hashCode() * 0x9E3779B9 >>> Integer.SIZE - bits;
    }

    public T of(T value) {
        int slot = slot(value, bits);
        var reference = slots.get(slot);
        var known = reference == null ? null : reference.get();
        if (value.equals(known)) {
            return known;
        }
        slots.lazySet(slot, new WeakReference<>(value));
        return value;
    }
}
