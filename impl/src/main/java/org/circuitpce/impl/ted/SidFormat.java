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

    /** The shorter of the two lengths that compressed SIDs have. */
    public static final int SHORT_CSID = 16;

    public static SidFormat of(int behavior, SidStructure structure) {
        return new SidFormat(OptionalInt.of(behavior), Optional.of(structure));
    }

    /**
     * A SID is compressed only if its argument fills the address (RFC 9800, section 6.1). Routers that advertise their
     * NEXT-CSID SIDs with no argument at all compress them all the same.
     */
    public CsidFlavor flavor() {
        if (structure.isEmpty() || blockLength() == 0 || csidLength() == 0 || !structure.orElseThrow().fits()) {
            return CsidFlavor.NONE;
        }
        var flavor = CsidFlavor.of(behavior.orElse(0));
        int argument = structure.orElseThrow().argument();
        return blockLength() + csidLength() + argument == SidBits.LENGTH || flavor == CsidFlavor.NEXT && argument == 0
            ? flavor : CsidFlavor.NONE;
    }

    public int blockLength() {
        return structure.orElseThrow().block();
    }

    /** The node and the function together, which are what a container holds. */
    public int csidLength() {
        return structure.orElseThrow().node() + structure.orElseThrow().function();
    }

    /** The same for one SID. Some routers give a uN the structure of its locator, with a function that it lacks. */
    public int csidLength(SidBits sid) {
        int node = structure.orElseThrow().node();
        return node > 0 && flavor() == CsidFlavor.NEXT && sid.endsAt(blockLength() + node) ? node : csidLength();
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
