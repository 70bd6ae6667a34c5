/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import java.util.List;
import java.util.stream.Collectors;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.pcep.session.Callers;
import org.circuitpce.impl.store.writer.Transaction;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.callers.rev270101.Pce1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.callers.rev270101.pce.TurnedAway;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.callers.rev270101.pce.TurnedAwayBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.callers.rev270101.pce.turned.away.Caller;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.callers.rev270101.pce.turned.away.CallerBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.yang.types.rev130715.Counter64;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.common.Uint64;

/** The callers that were turned away; see {@code circuit-pce-callers}. */
public final class CallerEntries {
    public static final InstanceIdentifier<TurnedAway> PATH =
        PceEntries.PATH.augmentation(Pce1.class).child(TurnedAway.class);

    private CallerEntries() {
    }

    public static void write(Transaction transaction, List<Callers.TurnedAway> callers) {
        if (callers.isEmpty()) {
            transaction.delete(PATH);
        } else {
            // A link-local address may have come over several interfaces, which the key does not tell apart.
            transaction.put(PATH, new TurnedAwayBuilder().setCaller(callers.stream().map(CallerEntries::entry)
                .collect(Collectors.toMap(Caller::key, caller -> caller, (earlier, later) -> later))).build());
        }
    }

    private static Caller entry(Callers.TurnedAway caller) {
        return new CallerBuilder().setAddress(YangValues.address(caller.address())).setReason(caller.reason())
            .setAttempts(new Counter64(Uint64.valueOf(caller.attempts())))
            .setLastAttempt(YangValues.time(caller.lastAttempt())).build();
    }
}
