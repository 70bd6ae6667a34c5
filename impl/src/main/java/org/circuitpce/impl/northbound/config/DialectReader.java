/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.config;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.pcep.session.DialectSetting;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.dialects.rev261221.DialectName;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.dialects.rev261221.Peer1;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.peers.Peer;

/** Reads a peer's {@code dialect}. */
final class DialectReader {
    private DialectReader() {
    }

    static DialectSetting read(Peer peer, List<String> problems) {
        var configured = YangValues.child(peer.augmentation(Peer1.class), Peer1::getDialect).orElse(null);
        if (configured == null) {
            return DialectSetting.BY_OPEN;
        }
        var names = Stream.ofNullable(configured.getWrite()).flatMap(Set::stream)
            .map(DialectName::getValue).sorted().toList();
        if (names.size() > 1 && names.contains(DialectSetting.NONE)) {
            problems.add("peers/peer " + peer.getAddr().stringValue()
                + "/dialect/write: none stands beside others, which apply");
        }
        return new DialectSetting(names, !Boolean.FALSE.equals(configured.getReversePath()));
    }
}
