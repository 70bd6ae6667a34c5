/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.service.Outage;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.northbound.model.OutageModel;
import org.circuitpce.impl.northbound.model.ViolationModel;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.EnumNames;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.HeldPathChanged;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.HeldPathChangedBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.LspBrokenBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.LspRecovered;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.LspRecoveredBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.BlockedRecomputationBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.BlockedRecomputationClearedBuilder;
import org.opendaylight.yangtools.yang.binding.Notification;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;

/** The notifications about one LSP. */
public final class LspNotifications {
    private LspNotifications() {
    }

    public static Notification<?> of(PceEvent.AboutLsp event) {
        var builder = new BlockedRecomputationClearedBuilder().setPccId(YangValues.address(event.subject().pcc()))
            .setSymbolicPathName(event.subject().name().orElse(null));
        event.subject().id().ifPresent(id ->
            builder.setPlspId(Uint32.valueOf(id.plspId())).setLspId(Uint16.valueOf(id.lspId())));
        // It has no leaves but those that name the LSP, so the others start as copies of it.
        var cleared = builder.build();
        if (event instanceof PceEvent.Blocked blocked) {
            return new BlockedRecomputationBuilder(cleared)
                .setPermanent(blocked.flags().permanent()).setForce(blocked.flags().force())
                .setViolation(ViolationModel.of(blocked.violations())).build();
        }
        if (event instanceof PceEvent.Broken broken) {
            return new LspBrokenBuilder(cleared).setOutage(OutageModel.of(broken.outage()))
                .setViolation(ViolationModel.of(broken.violations())).build();
        }
        if (event instanceof PceEvent.Recovered recovered) {
            return new LspRecoveredBuilder(cleared)
                .setResolution(LspRecovered.Resolution.ofName(EnumNames.of(recovered.resolution()))).build();
        }
        if (event instanceof PceEvent.HeldPathChanged moved) {
            return new HeldPathChangedBuilder(cleared).setOldLink(ids(moved.oldLinks()))
                .setNewLink(ids(moved.newLinks()))
                .setMovedBy(HeldPathChanged.MovedBy.ofName(EnumNames.of(moved.movedBy()))).build();
        }
        return cleared;
    }

    private static List<String> ids(List<LinkRef> links) {
        return Optional.of(links.stream().map(LinkRef::id).distinct().toList()).filter(ids -> !ids.isEmpty())
            .orElse(null);
    }

    /** A line for the log, if the event is an alarm. */
    public static Optional<String> warning(PceEvent.AboutLsp event) {
        var lsp = "LSP " + event.subject().name().orElse("without a name") + " of "
            + Addresses.text(event.subject().pcc());
        if (event instanceof PceEvent.Blocked blocked) {
            return Optional.of(lsp + " is broken and may not be moved: "
                + Lists.transform(blocked.violations(), Violation::detail));
        }
        return event instanceof PceEvent.Broken broken ? Optional.of(lsp + " is broken: " + Stream.concat(
            broken.outage().stream().map(Outage::detail), broken.violations().stream().map(Violation::detail)).toList())
            : Optional.empty();
    }
}
