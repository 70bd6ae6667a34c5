/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** An immutable list whose edited copies share all but the edited chunks, and so are quick to make and compare. */
final class ChunkedList<T> extends AbstractList<T> implements RandomAccess {
    private static final int BITS = 8;
    private static final int CHUNK = 1 << BITS;

    private final T[][] chunks;
    private final int size;

    private ChunkedList(T[][] chunks, int size) {
        this.chunks = chunks;
        this.size = size;
    }

    static <T> ChunkedList<T> of(T[] entries, IntFunction<T[][]> newChunks) {
        var chunks = newChunks.apply((entries.length + CHUNK - 1) / CHUNK);
        Arrays.setAll(chunks, i -> Arrays.copyOfRange(entries, i * CHUNK, Math.min(entries.length, (i + 1) * CHUNK)));
        return new ChunkedList<>(chunks, entries.length);
    }

    @Override
    public T get(int index) {
        return chunks[index >> BITS][index & CHUNK - 1];
    }

    @Override
    public int size() {
        return size;
    }

    ChunkedList<T> with(Collection<T> entries, ToIntFunction<T> indexOf) {
        if (entries.isEmpty()) {
            return this;
        }
        var copy = chunks.clone();
        for (T entry : entries) {
            int index = indexOf.applyAsInt(entry);
            int chunk = index >> BITS;
            copy[chunk] = copy[chunk] == chunks[chunk] ? chunks[chunk].clone() : copy[chunk];
            copy[chunk][index & CHUNK - 1] = entry;
        }
        return new ChunkedList<>(copy, size);
    }

    /** Where it differs from a list of the same size. */
    IntStream differencesFrom(ChunkedList<T> other) {
        return IntStream.range(0, chunks.length).filter(chunk -> chunks[chunk] != other.chunks[chunk])
            .flatMap(chunk -> IntStream.range(chunk * CHUNK, chunk * CHUNK + chunks[chunk].length))
            .filter(index -> !get(index).equals(other.get(index)));
    }
}
