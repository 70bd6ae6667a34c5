/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.util.List;
import java.util.Optional;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.CandidatePath;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.path.Msd;
import org.circuitpce.impl.pcep.lsp.Attributes;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.pcep.session.Dialects;
import org.circuitpce.impl.ted.LinkRef;

/** What an owner wants of an LSP that the PCE creates. It is immutable: an owner that wants more gives a new one. */
public interface LspIntent {
    LspOwner owner();

    /** The key of a node, as is the tail. */
    String head();

    String tail();

    /** Whether the LSP is to exist now. One that is not is removed. */
    boolean isWanted();

    /** Whether it is to have no path, so that it gets no other update than the one that tears it down. */
    boolean isToBeTornDown();

    /** Whether it has once been there together with all that it is created with. If not, it may be taken back. */
    boolean isEstablished();

    Flags flags();

    int setupType();

    /** In bits per second. */
    long bandwidth();

    Constraints constraints(Ted ted, Lsp lsp, Msd msd);

    /** Whether it stays on its links when they fail, whatever its flags, for the traffic to return to. */
    boolean keepsLinks(Optional<List<LinkRef>> links);

    /** Whether it protects another LSP of its owner. */
    boolean isProtecting();

    /**
     * Whether it stands in for its sharers while they are down. It then uses their bandwidth, and no policy holds it.
     */
    boolean standsIn();

    // What its router is told.

    Bytes name();

    EndPoints ends();

    long color();

    CandidatePath candidatePath();

    Attributes attributes(boolean withRecomputation);

    /** The groups that it is to be in, and those that it may have to leave. */
    List<Association> groups(Optional<Integer> bidirectionalType);

    /** What asks its router for a binding label, if it is to have one. */
    default Optional<Tlv> binding(Dialects dialects) {
        return Optional.empty();
    }

    /** Whether a router would be told the same of both. */
    boolean isSignalledAs(LspIntent other);

    /** Whether its router is known to lack the last change, whatever its reports seem to show. */
    boolean isUnsignalled();
}
