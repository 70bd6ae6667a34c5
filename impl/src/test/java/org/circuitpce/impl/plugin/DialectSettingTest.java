/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.object;
import static org.circuitpce.impl.wire.Wire.u32;

import com.google.common.collect.Iterables;
import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Make;
import org.circuitpce.impl.wire.SocketRouter;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.dialects.rev261221.DialectName;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.dialects.rev261221.Lsp1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.dialects.rev261221.Peer1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.dialects.rev261221.pcep.entity.peers.peer.DialectBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.Role;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.LspDb;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.Peers;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.PeersBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.peers.PeerBuilder;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint8;

/** {@code circuit-pce-dialects}, with a real data broker and real sockets. */
class DialectSettingTest {
    private static final String HEAD = Net.address(1);
    private static final String TAIL = Net.address(4);

    private Controller controller;

    @BeforeEach
    void start() throws Exception {
        controller = new Controller();
        controller.load(Net.diamond());
        controller.start(true);
    }

    @AfterEach
    void stop() {
        controller.close();
    }

    private SocketRouter connect(Make make) throws IOException {
        var router = new SocketRouter(HEAD, controller.port);
        router.handshake(make.open());
        router.send(Wire.END_OF_SYNC);
        return router;
    }

    private void awaitWritten(String dialect) {
        controller.awaitState(Controller.ENTITY.child(Peers.class),
            peers -> peers.toString().contains("writtenDialect=[DialectName{value=" + dialect + "}]"));
    }

    @Test
    void settingEndsTheSessionAndTheNextFollowsIt() throws Exception {
        try (var router = connect(Make.IOS_XR)) {
            awaitWritten("sr-policy");
            controller.configure(entity -> entity.setPeers(new PeersBuilder().setPeer(BindingMap.of(new PeerBuilder()
                .setAddr(YangValues.address(InetAddresses.forString(HEAD))).setRole(Role.Pcc)
                .setDelegationPref(Uint8.ZERO).addAugmentation(new Peer1Builder().setDialect(new DialectBuilder()
                    .setWrite(Set.of(new DialectName("frr"))).build()).build()).build())).build()));
            router.expect(Wire.CLOSE);
        }
        try (var router = connect(Make.IOS_XR)) {
            awaitWritten("frr");
            router.send(Wire.message(Wire.PCREQ, Wire.request(1, 0, 1, HEAD, TAIL) + Wire.required(21, "00020000")));
            assertThat(router.expect(Wire.PCERR).classes()).containsExactly(13, 2);
        }
    }

    @Test
    void colourGroupsAndListsOfAReportAreShown() throws Exception {
        try (var router = connect(Make.OLD_JUNOS)) {
            router.send(Wire.message(Wire.PCRPT, new WireLsp(1, HEAD, TAIL).delegated(false).head(0, 0)
                + Make.OLD_JUNOS.colorObjects(HEAD, 77, TAIL, 1) + Wire.association(1, 1, HEAD, "")
                + Wire.association(5, 1, HEAD, "") + object(45, u32(0) + u32(1)) + object(7, Wire.labels(Net.via(2)))
                + object(45, u32(0) + u32(2)) + object(7, Wire.labels(Net.via(3)))));
            var database = Controller.ENTITY.child(LspDb.class);
            controller.awaitState(database, all -> all.nonnullLsp().size() == 1);
            var lsp = Iterables.getOnlyElement(controller.state(database).orElseThrow().nonnullLsp().values());
            var shown = lsp.augmentation(Lsp1.class);
            assertThat(List.of(shown.getColor(), shown.getPreference())).map(Uint32::intValue).containsExactly(77, 150);
            assertThat(shown.nonnullFurtherSegmentList().values()).map(list -> list.getSegments())
                .containsExactly("24103 24304");
            assertThat(lsp.nonnullAssociationList().toString())
                .contains("path-protection-association", "double-sided-bidir");
        }
    }
}
