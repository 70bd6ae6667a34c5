/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.stored;

import java.net.InetAddress;
import java.util.Optional;

/** Names an LSP across sessions, which its PLSP-ID does not. */
public record HeldKey(InetAddress pcc, String name) {
    private static final String NUL = "\\x00";

    /** An LSP without a name has only its PLSP-ID, which stands in as if it followed a NUL. */
    public static HeldKey of(InetAddress pcc, Optional<String> name, int plspId) {
        return new HeldKey(pcc, name.orElseGet(() -> NUL + plspId));
    }

    /** The key of a second, third or further LSP that has this one's name at the same router. */
    public HeldKey twin(int ordinal) {
        return new HeldKey(pcc, name + NUL + ordinal);
    }

    /** The name as its router has it. */
    public Optional<String> symbolicName() {
        int end = name.lastIndexOf(NUL);
        boolean numbered = end >= 0 && name.substring(end + NUL.length()).matches("-?\\d+");
        return Optional.of(numbered ? name.substring(0, end) : name).filter(text -> !text.isEmpty());
    }
}
