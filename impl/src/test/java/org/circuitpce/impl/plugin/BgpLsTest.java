/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HexFormat;
import java.util.function.Function;
import java.util.function.Predicate;
import org.circuitpce.impl.bgpls.speaker.NetRoutes;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Bgp;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.AsNumber;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.Link1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.Pce1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.Pce1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.TcpPort;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.pce.BgpLs;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.pce.BgpLsBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.pce.bgp.ls.PeerBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.pce.bgp.ls.peer.State;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.PceBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.SecretFile;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Problems;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.topology.rev261220.networks.network.link.Te;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.Ipv4AddressNoZone;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.topology.rev180226.LinkId;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.topology.rev180226.Network1;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.topology.rev180226.networks.network.Link;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.topology.rev180226.networks.network.LinkKey;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;

/** The speaker and the graph on a real MD-SAL. */
class BgpLsTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final InstanceIdentifier<BgpLs> SPEAKER = Controller.PCE.augmentation(Pce1.class).child(BgpLs.class);

    private final Net net = Net.diamond();
    private final NetRoutes routes = new NetRoutes(net);
    private final Controller controller = new Controller();
    private final int port;

    BgpLsTest() throws Exception {
        try (var probe = new ServerSocket(0, 1, LOOPBACK)) {
            port = probe.getLocalPort();
        }
        controller.start(true);
    }

    @AfterEach
    void stop() {
        controller.close();
    }

    private void configure(PeerBuilder peer) throws Exception {
        controller.put(Controller.PCE, new PceBuilder().addAugmentation(new Pce1Builder().setBgpLs(new BgpLsBuilder()
            .setLocalAs(new AsNumber(Uint32.valueOf(65_000))).setRouterId(new Ipv4AddressNoZone("192.0.2.200"))
            .setPort(new TcpPort(Uint16.valueOf(port)))
            .setPeer(BindingMap.of(peer.setAddress(YangValues.address(LOOPBACK)).setPassive(true).build())).build())
            .build()).build());
    }

    private Socket tell() throws IOException {
        var socket = await().ignoreExceptions().until(() -> new Socket(LOOPBACK, port), Socket::isConnected);
        socket.getOutputStream().write(HexFormat.of().parseHex(Bgp.open("192.0.2.1", "") + Bgp.KEEPALIVE + routes.all()
            + Bgp.END_OF_RIB));
        return socket;
    }

    private Link awaitLink(String id, Predicate<Link> test) {
        return controller.awaitState(Controller.NETWORK.augmentation(Network1.class)
            .child(Link.class, new LinkKey(new LinkId(id))), test);
    }

    private static Te te(Link link) {
        return link.augmentation(org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.topology.rev261220
            .Link1.class).getTe();
    }

    private static String origin(Link link) {
        return link.augmentation(Link1.class).getOrigin().getName();
    }

    private State awaitTable(State.Table table) {
        Function<BgpLs, State> state = speaker -> Iterables.getOnlyElement(speaker.nonnullPeer().values()).getState();
        return state.apply(controller.awaitState(SPEAKER, speaker -> state.apply(speaker).getTable() == table));
    }

    private void awaitProblem(String words) {
        controller.awaitState(Controller.PCE.child(Problems.class), problems -> problems.toString().contains(words));
    }

    @Test
    void showsOneNetworkWithItsOriginsAndKeepsItWhenTheSessionIsLost() throws Exception {
        controller.load(net);
        awaitLink("1-2", link -> origin(link).equals("configured"));
        configure(new PeerBuilder());
        net.join(2, 3, 7);
        try (var peer = tell()) {
            assertThat(awaitTable(State.Table.Synchronised).getLinks().getValue().intValue()).isEqualTo(14);
            assertThat(te(awaitLink("1-2", link -> origin(link).equals("both"))).getDelay().intValue()).isEqualTo(1000);
            assertThat(origin(awaitLink("2:3@10.2.3.1", link -> true))).isEqualTo("learned");
            peer.getOutputStream().write(HexFormat.of().parseHex(routes.cut(1, 2)));
            awaitLink("2-1", link -> !te(link).getUp());
        }

        awaitTable(State.Table.Stale);
        awaitProblem("127.0.0.1: what it told is stale");
        assertThat(te(awaitLink("1-3", link -> Boolean.TRUE.equals(link.augmentation(Link1.class).getStale())))
            .getUp()).isTrue();
    }

    @Test
    void remembersAcrossARestartWhichConfiguredLinksWereTold() throws Exception {
        controller.load(net);
        configure(new PeerBuilder());
        try (var peer = tell()) {
            awaitLink("1-2", link -> origin(link).equals("both") && peer.isConnected());
        }
        controller.stop();
        assertThat(controller.state(Controller.NETWORK)).isEmpty();
        net.remove(1, 2);
        net.remove(2, 1);
        controller.start(true);
        awaitTable(State.Table.Awaited);

        try (var peer = tell()) {
            assertThat(te(awaitLink("1-2", link -> peer.isConnected())).getUp()).isFalse();
        }
    }

    @Test
    void peerWhoseKeyCannotBeReadIsAProblemAndIsIdle() throws Exception {
        configure(new PeerBuilder().setKeyFile(new SecretFile("missing")));

        awaitProblem("it gets no session");
        assertThat(awaitTable(State.Table.Awaited).getSession()).isEqualTo(State.Session.Idle);
    }
}
