/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.circuitpce.impl.bgpls.speaker.FedGraph;
import org.circuitpce.impl.bgpls.speaker.NetRoutes;
import org.circuitpce.impl.store.entries.IdentityEntries;
import org.circuitpce.impl.ted.Net;
import org.junit.jupiter.api.Test;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPathsBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.inventory.rev261221.HeldPaths1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.inventory.rev261221.held.paths.NamesBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.inventory.rev261221.held.paths.names.Name;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.inventory.rev261221.held.paths.names.NameBuilder;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;

/** Every name that format 2 stored still binds. */
class NamesOfFormat2Test {
    private final Net net = Net.diamond();
    private final FedGraph feed = new FedGraph(1);

    private static NameBuilder ofNodeFour(String id) {
        return new NameBuilder().setKind(Name.Kind.Node).setId(id).setAddress(Net.address(4));
    }

    private void upgrade(NameBuilder one, NameBuilder other) {
        feed.restartWith(IdentityEntries.read(Optional.of(new HeldPathsBuilder().addAugmentation(new HeldPaths1Builder()
            .setNames(new NamesBuilder().setName(BindingMap.of(one.build(), other.build())).build()).build())
            .build())));
    }

    @Test
    void bothFormerNamesOfAConfiguredNodeOutlastTheUpgrade() {
        feed.expect();
        upgrade(ofNodeFour("first"), ofNodeFour("second"));

        feed.configure(net.teNodes(), net.teLinks());

        assertThat(List.of("first", "second")).map(feed.topology()::nodeKey).containsOnly(feed.topology().nodeKey("4"));
    }

    @Test
    void nameOfAReplacedRouterOutlastsTheUpgrade() {
        upgrade(ofNodeFour("former").setIgpId("0000.0000.0099"),
            ofNodeFour("r4").setIgpId("0000.0000.0004").setTellers("level-2@192.0.2.1"));

        feed.tell(0, new NetRoutes(net).all());

        assertThat(feed.topology().nodeKey("former")).isEqualTo(feed.topology().nodeKey("r4"));
    }
}
