/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;

import com.google.common.collect.Maps;
import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.api.tlv.BidirectionalGroup;
import org.circuitpce.api.tlv.DisjointnessFlags;
import org.circuitpce.api.tlv.ExtendedAssociationId;
import org.circuitpce.api.tlv.GlobalAssociationSource;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.bgpls.linkstate.AreaPeer;
import org.circuitpce.impl.bgpls.speaker.FedGraph;
import org.circuitpce.impl.bgpls.speaker.NetRoutes;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.stored.BoundNames;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.impl.engine.stored.EditStep;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.engine.stored.Placement;
import org.circuitpce.impl.engine.stored.RecoveredState;
import org.circuitpce.impl.engine.stored.RestorationRecord;
import org.circuitpce.impl.engine.stored.TransitRecord;
import org.circuitpce.impl.northbound.config.DefaultEntity;
import org.circuitpce.impl.path.Affinity;
import org.circuitpce.impl.path.Binding;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.pcep.codec.Codecs;
import org.circuitpce.impl.store.entries.HeldPathEntries;
import org.circuitpce.impl.store.entries.IdentityEntries;
import org.circuitpce.impl.store.journal.Chronicle;
import org.circuitpce.impl.store.writer.NodeBroker;
import org.circuitpce.impl.store.writer.Reads;
import org.circuitpce.impl.store.writer.Term;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.Precedence;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.ted.graph.ElementId;
import org.circuitpce.impl.ted.graph.GraphUpdate;
import org.circuitpce.impl.ted.graph.Identity;
import org.circuitpce.impl.ted.graph.Marks;
import org.junit.jupiter.api.Test;
import org.opendaylight.mdsal.binding.dom.adapter.test.AbstractConcurrentDataBrokerTest;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPathsBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.inventory.rev261221.HeldPaths1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.inventory.rev261221.held.paths.NamesBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.inventory.rev261221.held.paths.names.Name;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.inventory.rev261221.held.paths.names.NameBuilder;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;

/** What is stored comes back the same from a real datastore, and what format 2 stored still binds. */
class StoredFormTest extends AbstractConcurrentDataBrokerTest {
    private static final String ODD = "a b,c\t%+:@é";
    private static final InetAddress ROUTER = InetAddresses.forString("192.0.2.1");
    private static final List<LinkRef> PATH = List.of(new LinkRef(ODD, "a", ODD), new LinkRef("x", ODD, "z"));
    private static final List<LinkRef> OTHER = List.of(new LinkRef("y#2", "a", "z"));

    @Test
    void everyPartOfFormat3ComesBack() throws Exception {
        setup();
        var flags = Optional.of(new PathRecomputation(true, true));
        var groups = List.of(new Association(false, Association.DISJOINT, 7, ROUTER,
            Tlvs.of(new DisjointnessFlags(false, 0x13),
                new GlobalAssociationSource(9), new ExtendedAssociationId(Bytes.utf8("id")))),
            new Association(false, Association.BIDIRECTIONAL_SR, 8, ROUTER, Tlvs.of(new BidirectionalGroup(false,
                true))));
        final var held = new HeldRecord(new HeldKey(ROUTER, "lsp"),
            Optional.of(new Placement(PATH, "16 17", true, OTHER, List.of(new Binding(ODD, "17")))),
            List.of(new HeldRecord.Update(OTHER, "18", true), new HeldRecord.Update(PATH, "19 20", false)),
                Optional.of(ROUTER), 1000, flags,
            new HeldRecord.Stated(flags, Optional.of(77L), Optional.of("100000"), groups), false, true,
                new HeldRecord.Seniority(true, 1234), Instant.EPOCH);
        final var circuit = new CircuitRecord(1, new CircuitSpec("c", "a", "z", 5, SetupType.SR_MPLS, 10, true, false,
            Diversity.NODE.and(Diversity.SRLG), Optional.empty(), new Affinity(0, 0, 0), flags.orElseThrow())
                .withExtraLabels(2),
            new CircuitRecord.Naming(ROUTER, ROUTER, ROUTER), Optional.of(ROUTER), Optional.empty(),
            Set.of(Leg.WORKING), CircuitRecord.Phase.TORN_DOWN, RestorationRecord.NEVER,
            new EditStep(Map.of(Leg.WORKING, PATH, Leg.WORKING_REVERSE, OTHER), Set.of(Leg.WORKING_REVERSE)));
        final var names = new BoundNames(new BoundNames.Entry(BoundNames.Kind.MAINTENANCE, ODD), Map.of(ODD, "a#2"),
            Map.of("l", ODD));
        final var identities = Map.of(new ElementId(false, ODD), new Identity(ODD, List.of("now", ODD), List.of("a",
            ODD), Optional.of("igp"),
                new Marks(List.of(ROUTER), List.of("16", "fc00::1"), 4, Set.of(1L, 2L)), new Marks(List.of(),
                    List.of("17"), 0, Set.of()),
                Set.of(), 3),
            new ElementId(true, ODD), new Identity(ODD, List.of(ODD), List.of(), Optional.empty(), Marks.NONE,
                Marks.NONE, Set.of(new AreaPeer("level-2", ROUTER)), 0));

        var policy = new TransitRecord(ODD, 4_200_000_000L, ROUTER, new EndPoints(ROUTER, ROUTER), ROUTER,
            List.of(new LinkRef(ODD, ODD, "b")), List.of(24_001, 24_001), Optional.of(15_999), Set.of(ODD, "a"));

        var broker = new NodeBroker(getDomBroker(),
            getDataBrokerTestCustomizer().getAdapterContext().currentSerializer());
        try (var datastore = new Datastore(broker,
            new Outlets(getDataBrokerTestCustomizer().createNotificationPublishService(),
                mock(Chronicle.class, call -> null), false), Codecs.BUILT_IN, Term.claim(broker, "member"),
                    Precedence.NONE, Optional::empty, () -> { })) {
            datastore.start(DefaultEntity.listeningOn(List.of(ROUTER)), () -> { });
            datastore.save(held);
            datastore.save(circuit);
            datastore.save(names);
            datastore.save(policy);
            datastore.graphChanged(new GraphUpdate(TeTopology.EMPTY, Map.of(), Maps.transformValues(identities,
                Optional::of)));
            var durable = new CountDownLatch(1);
            datastore.whenDurable(durable::countDown);
            assertThat(durable.await(30, TimeUnit.SECONDS)).isTrue();
        }

        var stored = Reads.config(getDataBroker(), HeldPathEntries.PATH);
        assertThat(HeldPathEntries.read(stored.orElseThrow()))
            .isEqualTo(new RecoveredState(List.of(held), List.of(circuit), Map.of(), List.of(), List.of(names),
            List.of(policy)));
        assertThat(IdentityEntries.read(stored)).isEqualTo(identities);
    }

    private static Name name(String id, String peers) {
        return new NameBuilder().setKind(Name.Kind.Node).setId(id).setIgpId("0000.0000.0004").setAddress(Net.address(4))
            .setTellers(peers).build();
    }

    @Test
    void namesOfFormat2BecomeKeysAlsoIfARouterWasRenamedDuringTheUpgrade() {
        var identities = IdentityEntries.read(Optional.of(new HeldPathsBuilder().addAugmentation(new HeldPaths1Builder()
            .setNames(new NamesBuilder().setName(BindingMap.of(name("former", null), name("r4", "level-2@192.0.2.1")))
            .build()).build()).build()));
        var feed = new FedGraph(1);
        feed.restartWith(identities);
        var routes = new NetRoutes(Net.diamond());
        routes.names.put(4, "new");

        feed.tell(0, routes.all());

        var topology = feed.topology();
        assertThat(List.of(topology.nodeKey("former"), topology.nodeKey("new"))).containsOnly("r4");
        assertThat(topology.linkKey("r2:former@10.2.4.1")).isEqualTo("r2:r4@10.2.4.1");
        assertThat(topology.names().link("r2:r4@10.2.4.1")).isEqualTo("r2:new@10.2.4.1");
    }
}
