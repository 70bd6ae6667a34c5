/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.config;

import java.net.InetAddress;
import java.util.List;
import org.circuitpce.impl.bgpls.speaker.BgpSettings;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.pcep.session.SessionSettings;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.Entity;

/**
 * The configuration as it takes effect.
 *
 * @param entity without its peers and the capabilities of the Open, and with what was wrong put right
 * @param addresses where to listen; empty if PCEP is switched off
 * @param problems what was wrong
 */
public record Configuration(Entity entity, List<InetAddress> addresses, SessionSettings sessions,
        EngineSettings engine, BgpSettings bgp, long defaultLinkBandwidth, List<String> problems) {
    public Configuration {
        addresses = List.copyOf(addresses);
        problems = List.copyOf(problems);
    }
}
