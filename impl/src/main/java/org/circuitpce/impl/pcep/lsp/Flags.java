/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.lsp;

import java.util.Optional;
import org.circuitpce.api.tlv.LspExtendedFlags;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.impl.pcep.session.Negotiated;

/** The circuit-style flags of an LSP. */
public record Flags(boolean strict, Optional<PathRecomputation> recomputation) {
    public static final Flags NONE = new Flags(false, Optional.empty());

    /** Each flag set where either has it. */
    public Flags stricter(Flags other) {
        return new Flags(strict || other.strict, recomputation
            .map(mine -> other.recomputation.map(mine::stricter).orElse(mine)).or(other::recomputation));
    }

    /** Whether the path stays where it is while it is valid. */
    public boolean held() {
        return recomputation.isPresent();
    }

    /** Whether it stays there even when it is not. */
    public boolean pinned() {
        return recomputation.filter(flags -> flags.permanent() || flags.force()).isPresent();
    }

    /** Why a router may not signal these in a session, if it may not. */
    public Optional<String> lacking(Negotiated session) {
        if (strict && !session.lspFlags().contains(LspExtendedFlags.STRICT_PATH)) {
            return Optional.of("the strict-path flag is set, but the capability is not in both Opens");
        }
        return held() && !session.ours().offers(StatefulFlag.PATH_RECOMPUTATION)
            ? Optional.of("the PATH-RECOMPUTATION TLV is present, but that capability is switched off")
            : Optional.empty();
    }

    public boolean force() {
        return recomputation.filter(PathRecomputation::force).isPresent();
    }
}
