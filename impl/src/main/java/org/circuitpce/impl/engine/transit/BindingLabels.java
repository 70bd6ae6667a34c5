/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.transit;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.impl.engine.stored.TransitRecord;
import org.circuitpce.impl.path.Hops;

/**
 * Follows the labels that routers bind to transit policies. Head ends go on sending a label that its router has taken
 * from a policy, so it keeps its meaning here until they have stopped, and no policy with other links may have it.
 */
record BindingLabels(TransitTable table, PolicyKeeper keeper, PolicyMaker maker) {
    void follow(TransitPolicy policy) {
        var lsp = policy.lsp();
        var old = policy.record();
        var label = lsp.isLive() ? lsp.reported().bindings().label() : Optional.<Integer>empty();
        if (label.isEmpty() || label.equals(old.label()) || policy.state() == TransitPolicy.State.LEAVING) {
            return;
        }
        var stack = Hops.labels(lsp.hops());
        final boolean leavesPaths = !old.heads().isEmpty() && stack.equals(old.stack()) && old.binding()
            .flatMap(table::bound).filter(policy::equals).isPresent();
        var rival = old.labelled(label).binding().flatMap(table::bound);
        if (rival.map(TransitPolicy::record).filter(other -> !other.heads().isEmpty() && !other.stack().equals(stack))
                .isPresent() && !mayHavePathsUnderNewLabel(policy)) {
            keeper.update(policy, old.labelled(Optional.empty()).usedBy(Set.of()));
            keeper.giveUp(policy, "it gave one the label of another");
        } else {
            var heads = new HashSet<>(old.heads());
            rival.filter(other -> !other.lsp().isLive()).ifPresent(ousted -> {
                heads.addAll(ousted.record().heads());
                keeper.update(ousted, ousted.record().labelled(Optional.empty()));
            });
            keeper.update(policy, old.labelled(label).usedBy(heads));
        }
        if (leavesPaths) {
            maker.freeColor(old.node(), lsp.session(), old.ends())
                .ifPresent(color -> keeper.standIn(new TransitRecord(old.node(), color, lsp.key().pcc(), old.ends(),
                old.originator(), old.links(), old.stack(), old.label(), old.heads())));
        }
    }

    /** One that has not been watched may have had it for long, since the record may be from an older backup. */
    private static boolean mayHavePathsUnderNewLabel(TransitPolicy policy) {
        return (policy.state() == TransitPolicy.State.UNHEARD || policy.state() == TransitPolicy.State.AWAY)
            && (policy.record().label().isPresent() || !Hops.labels(policy.lsp().hops()).equals(policy.record()
            .stack()));
    }
}
