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
        if (!lsp.isLive() || policy.state() == TransitPolicy.State.LEAVING) {
            return;
        }
        var old = policy.record();
        var label = lsp.reported().bindings().label().or(old::label);
        var stack = Hops.labels(lsp.hops());
        // Since an older backup was made, the name may have passed to another policy, whose paths are not known.
        boolean mayBeAnother = (policy.state() == TransitPolicy.State.UNHEARD
            || policy.state() == TransitPolicy.State.AWAY)
            && (!stack.equals(old.stack()) || old.label().isPresent() && !label.equals(old.label()));
        if (mayBeAnother) {
            keeper.keepForUnknownUsers(policy);
        }
        if (label.equals(old.label())) {
            return;
        }
        final boolean leavesPaths = !old.heads().isEmpty() && stack.equals(old.stack()) && old.binding()
            .flatMap(table::bound).filter(policy::equals).isPresent();
        var rival = old.labelled(label).binding().flatMap(table::bound);
        if (!mayBeAnother && rival.map(TransitPolicy::record).filter(other -> !other.heads().isEmpty() && !other.stack()
                .equals(stack)).isPresent()) {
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
}
