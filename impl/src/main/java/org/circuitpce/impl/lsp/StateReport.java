/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.lsp;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.tlv.LspExtendedFlags;
import org.circuitpce.api.tlv.LspIdentifiers;
import org.circuitpce.api.tlv.SymbolicPathName;

/**
 * One report of a PCRpt (RFC 8231, section 6.1).
 *
 * @param srpId the request that it answers, or 0
 * @param hops the ERO; the RRO for an LSP that is up on a path that the router did not write out
 * @param attributes the intended ones
 */
public record StateReport(long srpId, int setupType, LspObject lsp, List<Hop> hops, Attributes attributes,
        List<PcepObject> otherObjects) implements ReportReader.Item {
    public StateReport {
        hops = List.copyOf(hops);
        otherObjects = List.copyOf(otherObjects);
    }

    public static Optional<String> nameOf(LspObject lsp) {
        return lsp.tlvs().first(SymbolicPathName.class).map(tlv -> tlv.name().toText()).filter(name -> !name.isEmpty());
    }

    public Optional<LspIdentifiers> identifiers() {
        return lsp.tlvs().first(LspIdentifiers.class);
    }

    public int lspId() {
        return identifiers().map(LspIdentifiers::lspId).orElse(0);
    }

    public Optional<InetAddress> source() {
        return identifiers().map(LspIdentifiers::sender).filter(address -> !address.isAnyLocalAddress());
    }

    public Optional<InetAddress> destination() {
        return identifiers().map(LspIdentifiers::endpoint).filter(address -> !address.isAnyLocalAddress());
    }

    public Set<Integer> extendedFlags() {
        return lsp.tlvs().first(LspExtendedFlags.class).map(LspExtendedFlags::bits).orElse(Set.of());
    }

    public Flags flags() {
        return new Flags(extendedFlags().contains(LspExtendedFlags.STRICT_PATH), attributes.recomputation());
    }

    /** The same LSP, down and without hops. */
    public StateReport withoutPath(long answeredSrpId) {
        var down = new LspObject(lsp.plspId(), lsp.flags() & ~(0x7 << LspObject.STATE_SHIFT), lsp.tlvs());
        return new StateReport(answeredSrpId, setupType, down, List.of(), attributes, otherObjects);
    }

    public boolean isDownOrGoing() {
        return lsp.state() == LspObject.DOWN || lsp.state() == LspObject.GOING_DOWN;
    }

    public boolean isUp() {
        return lsp.state() == LspObject.UP || lsp.state() == LspObject.ACTIVE;
    }

    public List<Association> associations() {
        return otherObjects.stream().map(PcepObject::body).filter(Association.class::isInstance)
            .map(Association.class::cast).toList();
    }
}
