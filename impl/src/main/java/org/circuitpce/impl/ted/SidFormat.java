/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.net.InetAddress;
import java.util.Optional;
import java.util.OptionalInt;
import org.circuitpce.api.route.SidStructure;

/** The endpoint behaviour and the structure of an SRv6 SID, as far as they are known. */
public record SidFormat(OptionalInt behavior, Optional<SidStructure> structure) {
    public static final SidFormat NONE = new SidFormat(OptionalInt.empty(), Optional.empty());

    public static SidFormat of(int behavior, SidStructure structure) {
        return new SidFormat(OptionalInt.of(behavior), Optional.of(structure));
    }

    /** A SID is compressed only if its argument fills the address (RFC 9800, section 6.1). */
    public CsidFlavor flavor() {
        return structure.isPresent() && blockLength() > 0 && csidLength() > 0
            && blockLength() + csidLength() + structure.orElseThrow().argument() == SidBits.LENGTH
            ? CsidFlavor.of(behavior.orElse(0)) : CsidFlavor.NONE;
    }

    public int blockLength() {
        return structure.orElseThrow().block();
    }

    /** The node and the function together, which are what a container holds. */
    public int csidLength() {
        return structure.orElseThrow().node() + structure.orElseThrow().function();
    }

    /** Whether the SID names no node, so that only the node that has it can read it. */
    public boolean isLocal() {
        return structure.isPresent() && structure.orElseThrow().node() == 0 && flavor() != CsidFlavor.NONE;
    }

    Optional<String> fault(Optional<InetAddress> sid) {
        boolean compressed = CsidFlavor.of(behavior.orElse(0)) != CsidFlavor.NONE;
        if (structure.isEmpty()) {
            return compressed ? Optional.of("a compressed behaviour needs a structure") : Optional.empty();
        }
        if (!structure.orElseThrow().fits()) {
            return Optional.of("the structure has more than " + SidBits.LENGTH + " bits");
        }
        return sid.filter(found -> compressed && !SidBits.of(found).endsAt(blockLength() + csidLength()))
            .map(found -> "the SID has bits beyond its block, node and function");
    }
}
