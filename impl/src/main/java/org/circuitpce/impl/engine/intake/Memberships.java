/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.intake;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.object.Association;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspInstance;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.pcep.lsp.StateReport;

/** Works out which groups an instance is in after a report (RFC 8697). */
final class Memberships {
    private final Supplier<EngineSettings> settings;
    private final Ted ted;
    private final LspTable lsps;

    Memberships(Supplier<EngineSettings> settings, Ted ted, LspTable lsps) {
        this.settings = settings;
        this.ted = ted;
        this.lsps = lsps;
    }

    /**
     * Joins and leaves as the report says, each association by itself.
     *
     * @param inherited what a new instance starts with, except where it names another group of the type
     * @param errors gets those for the router
     */
    List<Association> after(Lsp lsp, PccSession session, StateReport report, Optional<LspInstance> instance,
            List<Association> inherited, List<PcepError> errors) {
        var named = report.associations().stream()
            .filter(group -> !session.negotiated().dialects().own(group)).toList();
        var groups = instance.map(LspInstance::groups).orElseGet(() -> named.isEmpty() ? inherited
            : inherited.stream().filter(old -> old.type() == Association.SR_POLICY
                || named.stream().noneMatch(group -> group.type() == old.type() && !group.leave())).toList());
        // Leaving comes first, so that one report can move an LSP from group to group.
        for (Association association : named.stream().sorted(Comparator.comparing(each -> !each.leave())).toList()) {
            var others = lsps.group(association.key()).stream().filter(other -> other != lsp && other.isReported()
                && (other.isLive() || !ted.areOneNode(other.key().pcc(), session.address()))).toList();
            var rules = new AssociationRules(new AssociationRules.Applicant(session, report, groups,
                lsp.isOwned()), association, others, ted.topology(), settings.get().limits());
            var error = rules.check();
            error.ifPresent(errors::add);
            if (error.isEmpty()) {
                groups = Stream.concat(groups.stream().filter(old -> !rules.names(old.key())),
                    Stream.of(association).filter(joined -> !joined.leave()))
                    .sorted(Comparator.comparingInt(Association::type)).toList();
            }
        }
        return groups;
    }
}
