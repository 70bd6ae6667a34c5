/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.config;

import java.net.InetAddress;
import java.util.List;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.pcep.session.SessionSettings;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.Capabilities1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.circuit.style.capability.CircuitStyleBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.Role;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.SpeakerCapabilities;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.Entity;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.EntityBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.CapabilitiesBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.StatefulParameterBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.speaker.capabilities.SrMplsBuilder;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint8;

/** What is written to {@code /ietf-pcep:pcep} when it is not there, so that users change only what they need. */
public final class DefaultEntity {
    private static final int NOTIFICATIONS_PER_SECOND = 100;

    private DefaultEntity() {
    }

    public static Entity listeningOn(List<InetAddress> addresses) {
        var sessions = SessionSettings.DEFAULT;
        var engine = EngineSettings.DEFAULT;
        return new EntityBuilder().setAddr(addresses.stream().map(YangValues::address).toList())
            .setEnabled(true).setAdminStatus(true).setRole(Role.Pce)
            .setCapabilities(new CapabilitiesBuilder().setCapability(new SpeakerCapabilities.Capability(true, true))
                .setPceInitiated(true).setIncludeDbVer(false).setTriggerResync(false).setTriggerInitialSync(false)
                .setIncrementalSync(false).setSrMpls(new SrMplsBuilder().setEnabled(true).build())
                .addAugmentation(new Capabilities1Builder().setCircuitStyle(
                    new CircuitStyleBuilder().setStrictPath(true).setPathRecomputation(true).build()).build())
                .addAugmentation(Srv6Settings.enabled())
                .build())
            .setInitBackOffTimer(Uint16.valueOf(engine.backOff().first().toSeconds()))
            .setMaxBackOffTimer(Uint32.valueOf(engine.backOff().longest().toSeconds()))
            .setKeepaliveTimer(Uint8.valueOf(sessions.keepalive())).setDeadTimer(Uint8.valueOf(sessions.deadTimer()))
            .setAllowNegotiation(sessions.negotiable())
            .setMinKeepaliveTimer(Uint8.ZERO).setMaxKeepaliveTimer(Uint8.MAX_VALUE)
            .setMinDeadTimer(Uint8.ZERO).setMaxDeadTimer(Uint8.MAX_VALUE)
            .setRequestTimer(Uint16.valueOf(engine.requestTimeout().toSeconds()))
            .setMaxSessions(Uint32.valueOf(sessions.maxSessions()))
            .setMaxUnknownReqs(Uint32.valueOf(sessions.maxUnknownRequests()))
            .setMaxUnknownMsgs(Uint32.valueOf(sessions.maxUnknownMessages()))
            .setPcepNotificationMaxRate(Uint32.valueOf(NOTIFICATIONS_PER_SECOND))
            .setStatefulParameter(new StatefulParameterBuilder()
                .setStateTimeout(Uint32.valueOf(engine.stateTimeout().toSeconds())).build())
            .build();
    }
}
