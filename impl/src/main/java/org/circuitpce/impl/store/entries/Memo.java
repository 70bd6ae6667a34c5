/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Map.Entry;
import java.util.function.Function;
import org.circuitpce.impl.util.Sharing;

/**
 * Remembers the results of a function in a fixed number of slots, so that arguments which a router has made to collide
 * cost no more than others. Not thread-safe.
 */
final class Memo<K, V> {
    private final List<Entry<K, V>> slots;
    private final Function<K, V> function;
    private final int bits;

    /** It has two to the power of {@code bits} slots. */
    Memo(int bits, Function<K, V> function) {
        slots = new ArrayList<>(Collections.nCopies(1 << bits, null));
        this.function = function;
        this.bits = bits;
    }

    V of(K argument) {
        int slot = Sharing.slot(argument, bits);
        var known = slots.get(slot);
        if (known == null || !known.getKey().equals(argument)) {
            known = Map.entry(argument, function.apply(argument));
            slots.set(slot, known);
        }
        return known.getValue();
    }
}
