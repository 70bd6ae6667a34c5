/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The TLVs of an object, in wire order. */
public record Tlvs(List<Tlv> list) {
    public static final Tlvs NONE = new Tlvs(List.of());

    public Tlvs {
        list = List.copyOf(list);
    }

    public static Tlvs of(Tlv... tlvs) {
        return new Tlvs(List.of(tlvs));
    }

    /** The first of a kind, which is the one that counts for most TLVs. */
    public <T extends Tlv> Optional<T> first(Class<T> kind) {
        for (Tlv tlv : list) {
            if (kind.isInstance(tlv)) {
                return Optional.of(kind.cast(tlv));
            }
        }
        return Optional.empty();
    }

    public <T extends Tlv> Stream<T> all(Class<T> kind) {
        return list.stream().filter(kind::isInstance).map(kind::cast);
    }
}
