/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import java.util.List;
import java.util.Optional;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.CandidatePath;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspIntent;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.path.Msd;
import org.circuitpce.impl.pcep.lsp.Attributes;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.ted.LinkRef;

/** What a circuit, as it is applied at one moment, wants of one of its LSPs. */
record LegIntent(CircuitInstance owner, CircuitRecord record, Leg role, boolean isWanted) implements LspIntent {
    @Override
    public String head() {
        return record.spec().head(role);
    }

    @Override
    public String tail() {
        return record.spec().tail(role);
    }

    @Override
    public boolean isEstablished() {
        return record.isEstablished(role);
    }

    @Override
    public boolean isToBeTornDown() {
        return record.phase() == CircuitRecord.Phase.TORN_DOWN;
    }

    @Override
    public Flags flags() {
        return record.spec().flags(role);
    }

    @Override
    public int setupType() {
        return record.spec().setupType();
    }

    @Override
    public long bandwidth() {
        return record.spec().bandwidth();
    }

    @Override
    public Constraints constraints(Ted ted, Lsp lsp, Msd msd) {
        return record.spec().constraints(msd, RouteConstraints.of(ted, record.spec().route(), role,
            Optional.of(lsp)));
    }

    @Override
    public boolean keepsLinks(Optional<List<LinkRef>> links) {
        return record.spec().restoration().isPresent() && !standsIn() && !record.edit().isLeaving(role, links);
    }

    @Override
    public boolean isProtecting() {
        return role.isProtect();
    }

    @Override
    public boolean standsIn() {
        return role.isRestoration();
    }

    @Override
    public Bytes name() {
        return record.spec().lspName(role);
    }

    @Override
    public EndPoints ends() {
        return record.ends(role);
    }

    @Override
    public long color() {
        return record.spec().color();
    }

    @Override
    public CandidatePath candidatePath() {
        return record.candidatePath(role);
    }

    @Override
    public Attributes attributes(boolean withRecomputation) {
        return record.spec().attributes(role, withRecomputation);
    }

    @Override
    public List<Association> groups(Optional<Integer> bidirectionalType) {
        return record.groups(role, bidirectionalType);
    }

    @Override
    public boolean isSignalledAs(LspIntent other) {
        return other instanceof LegIntent leg && record.spec().isSignalledAs(leg.record.spec());
    }

    @Override
    public boolean isUnsignalled() {
        return record.edit().unsignalled().contains(role);
    }
}
