/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.extension;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.CandidatePath;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.PolicyColor;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.api.tlv.Tlvs;

/**
 * One way to say which SR Policy an LSP belongs to. Every dialect is read from every router; the one that fits a
 * router's Open best is written to it, unless the configuration names others. Implementations are immutable.
 */
public interface Dialect {
    /** As the configuration names it. That of another bundle has the form {@code vendor:name}. */
    String name();

    Fit fit(Open theirs);

    /**
     * Finds the colour in a report or a request.
     *
     * @param lspTlvs those of its LSP object
     * @param objects those that are neither its path nor its constraints
     */
    Optional<PolicyColor> read(Tlvs lspTlvs, List<PcepObject> objects);

    /** What a PCInitiate needs to create the candidate path. */
    Wording create(CandidatePath path);

    /** What a PCUpd repeats of that. */
    default Wording update(CandidatePath path) {
        return Wording.NONE;
    }

    /** Whether the object is only this dialect's way to state a colour, and asks nothing of the PCE. */
    default boolean owns(ObjectBody object) {
        return false;
    }

    /** False if a router takes a colour and never reports one. */
    default boolean isReported() {
        return true;
    }

    /** False if a router takes a second candidate path of one policy for the first. */
    default boolean tellsCandidatePathsApart() {
        return true;
    }

    /** Whether a router needs the RP or SRP of a PCErr or PCNtf last, where the RFCs have it first. */
    default boolean needsSubjectLast() {
        return false;
    }

    /** False if a router binds a label to a policy only when it is given one. */
    default boolean choosesBindingLabels() {
        return true;
    }

    /** Whether a router takes a binding label in the private TLV 65505, and not in TLV 55. */
    default boolean needsVendorBinding() {
        return false;
    }

    /** The most labels of a path that a router keeps, whatever its MSD. */
    default int maxLabels() {
        return Integer.MAX_VALUE;
    }

    /** How much an Open speaks for a dialect, from least to most. */
    enum Fit {
        NONE,
        /** Worth a try, since a router that does not know it passes over it. */
        HARMLESS,
        /** The Open looks like that of a router that speaks it. */
        LIKELY,
        OFFERED,
        /** Offered, and to be used in place of what else is. */
        PREFERRED,
        /** Offered by a code point of the vendor's own, as routers do that know no other way. */
        PRIVATE
    }

    /**
     * What a dialect adds to a message.
     *
     * @param lspTlvs go into the LSP object
     * @param last go after all other objects
     */
    record Wording(List<Tlv> lspTlvs, List<Association> associations, List<ObjectBody> last) {
        public static final Wording NONE = new Wording(List.of(), List.of(), List.of());

        public Wording {
            lspTlvs = List.copyOf(lspTlvs);
            associations = List.copyOf(associations);
            last = List.copyOf(last);
        }

        public static Wording of(Association association) {
            return new Wording(List.of(), List.of(association), List.of());
        }

        public Wording and(Wording other) {
            return new Wording(both(lspTlvs, other.lspTlvs), both(associations, other.associations),
                both(last, other.last));
        }

        private static <T> List<T> both(List<T> one, List<T> other) {
            return Stream.concat(one.stream(), other.stream()).distinct().toList();
        }
    }
}
