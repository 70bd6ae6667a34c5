/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.transit;

import java.util.Collection;
import java.util.Optional;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.spi.TransitState;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.ted.LinkRef;

/** Shows transit policies, apart from users' LSPs, and lists those of a path or of a router. */
public record TransitPublisher(StateSink sink, TransitView view) {
    void show(TransitPolicy policy) {
        var state = stateOf(policy);
        if (!policy.shown().equals(Optional.of(state))) {
            policy.setShown(Optional.of(state));
            sink.transitChanged(state);
        }
    }

    /** For a change of names, in which one node may get what another had. */
    void showRenamed() {
        view.table().all().stream().filter(policy -> policy.shown().filter(old -> !old.node().equals(nameOf(policy)))
            .isPresent()).forEach(this::hide);
        view.table().all().forEach(this::show);
    }

    void hide(TransitPolicy policy) {
        policy.shown().ifPresent(sink::transitRemoved);
        policy.setShown(Optional.empty());
    }

    /** In the order in which packets meet them. */
    public TransitState.Page of(Lsp lsp, int offset, int limit) {
        return page(view.walk(lsp.links(), lsp.hops()).policies(), offset, limit, Optional.empty());
    }

    /** For the key of a node that the topology has. */
    public TransitState.Page at(String node, int offset, int limit) {
        return page(view.table().at(node).values(), offset, limit, view.routers().obstacle(node));
    }

    private TransitState.Page page(Collection<TransitPolicy> all, int offset, int limit, Optional<String> obstacle) {
        return new TransitState.Page(all.size(), all.stream().skip(offset).limit(limit).map(this::stateOf).toList(),
            obstacle);
    }

    private String nameOf(TransitPolicy policy) {
        return view.ted().names().node(policy.record().node());
    }

    private TransitState stateOf(TransitPolicy policy) {
        var record = policy.record();
        var lsp = policy.lsp();
        var status = switch (policy.state()) {
            case CREATING -> TransitState.Status.CREATING;
            case UP -> TransitState.Status.UP;
            case UNHEARD, AWAY -> TransitState.Status.UNKNOWN;
            case LOST, DOWN -> TransitState.Status.DOWN;
            case LEAVING -> TransitState.Status.REMOVING;
        };
        var detail = lsp.lastFailure().or(() -> Optional.ofNullable(status == TransitState.Status.DOWN
            ? !lsp.isLive() ? "its router does not have it" : lsp.reported().bindings().label().isEmpty()
            ? "its router reports no label for it" : "its router calls it down" : null));
        return new TransitState(nameOf(policy), record.color(), record.ends().destination(), record.label(),
            view.ted().names().of(record.links()).stream().map(LinkRef::id).toList(), record.stack(), status, detail,
            policy.users().size());
    }
}
