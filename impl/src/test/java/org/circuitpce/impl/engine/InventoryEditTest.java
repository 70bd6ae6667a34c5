/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.Precedence;
import org.circuitpce.impl.ted.Rejection;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeNode;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.ted.TopologyAssembler;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.Limits;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Edits of the inventory that leave the network as it is move nothing and raise nothing. */
class InventoryEditTest {
    private final Lab lab = Lab.diamond();

    private void renameAll() {
        lab.change(net -> net.links().forEach(link -> link.id = "fibre-" + link.id));
    }

    @Test
    void renamedLinksStayUnderEveryKindOfPath() {
        var tornDown = Lab.lsp(2, Wire.FORCE).on(Net.via(5));
        var router = lab.sync(Lab.lsp(1, Wire.FORCE).strict(false).on(List.of(16004)).bandwidth(1000), tornDown);
        lab.command(operator -> operator.tearDown(Lab.select(2)));
        router.acceptUpdate(tornDown);
        lab.connect(Lab.TAIL, Wire.open(Wire.CIRCUIT_STYLE, 10)).sync(new WireLsp(1, Lab.TAIL, Lab.HEAD)
            .recomputation(Wire.PERMANENT).on(List.of(16001)).bandwidth(2000)).disconnect();
        renameAll();

        router.expectSilence();
        assertThat(Told.by(lab)).isEmpty();
        assertThat(lab.engine.bookings())
            .isEqualTo(Map.of("fibre-1-2", 1000L, "fibre-2-4", 1000L, "fibre-4-2", 2000L, "fibre-2-1", 2000L));
        assertThat(lab.state(1).path().links()).containsExactly("fibre-1-2", "fibre-2-4");
        lab.command(operator -> operator.restore(Lab.select(2), false));
        assertThat(router.acceptUpdate(tornDown).labels()).isEqualTo(Net.via(5));
    }

    @Test
    void renameThatTheRecordMissedInACrashShowsInItsHops() {
        var lsp = Lab.lsp(1, Wire.FORCE).on(Net.via(5));
        lab.sync(lsp);
        lab.storeKeepsUp = false;
        renameAll();
        lab.storeKeepsUp = true;
        lab.restart();

        assertThat(lab.sync(lsp.ero("")).acceptUpdate(lsp).labels()).isEqualTo(Net.via(5));
        assertThat(Told.by(lab)).isEmpty();
    }

    private void edit(UnaryOperator<Stream<TeLink>> change) {
        lab.load(lab.net.teNodes(), change.apply(lab.net.teLinks().stream()).toList());
    }

    private static TeLink link(String id, int from, int to, String subnet, int label) {
        return new TeLink(new LinkRef(id, "" + from, "" + to), true, 10, 10, 1000, 10_000, 0, Set.of(),
            Addresses.parse(subnet + from), Addresses.parse(subnet + to), OptionalInt.of(label), OptionalInt.empty(),
            Optional.empty());
    }

    @Test
    void parallelLinkIsNotTheOneThatWent() {
        lab.sync(Lab.lsp(1, Wire.FORCE));
        edit(links -> Stream.concat(links.filter(link -> !link.id().equals("2-4")),
            Stream.of(link("other", 2, 4, "10.9.9.", 30000))));

        assertThat(Told.by(lab)).containsExactly("lsp-1 blocked [link-down]");
    }

    @Test
    void parallelLinkDoesNotTakeAnRsvpPathThatNamesNodes() {
        lab.sync(Lab.lsp(1, Wire.FORCE).setupType(0).ero(Wire.hop(Net.address(2), false) + Wire.hop(Lab.TAIL, false)));
        edit(links -> Stream.concat(links, Stream.of(link("other", 2, 4, "10.9.9.", 30000))));

        assertThat(Told.by(lab)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void coRoutedPairStaysWhileALinkIsRenumberedAtOneEnd(boolean withAParallelLink) {
        var tie = Wire.association(8, 1, Lab.HEAD, Wire.tlv(54, Wire.u32(2)));
        final var west = lab.connect(Lab.HEAD, Wire.fullOpen(10, 8)).sync(Lab.lsp(1, Wire.PLAIN).in(tie));
        lab.connect(Lab.TAIL, Wire.fullOpen(10, 8)).sync(new WireLsp(1, Lab.TAIL, Lab.HEAD).strict(true)
            .recomputation(Wire.PLAIN).on(Net.sids(4, 2, 1)).in(tie));
        edit(links -> Stream.concat(links.map(old -> old.id().equals("2-4") ? link("2-4", 2, 4, "10.9.9.", 24204)
            : old), Stream.of(link("other", 4, 2, "10.8.8.", 30000)).filter(any -> withAParallelLink)));
        lab.pass(Duration.ofMinutes(1));

        west.expectSilence();
        assertThat(lab.sink.lsps.values()).noneMatch(LspState::broken);
    }

    @Test
    void afterARestartAnEntryThatWasLeftOutDisplacesNoneAndAnUnnotedOneNoneUnderAHeldPath() {
        var inUse = lab.net.build();
        var typo = new TeNode("0", List.of(), true, OptionalInt.of(16002), Optional.empty());
        var nodes = Stream.concat(inUse.nodes().stream(), Stream.of(typo)).toList();

        for (var stored : List.of(new Precedence(Set.of("0"), Set.of(), Set.of()),
                new Precedence(Set.of(), Set.of(), Set.of(new LinkRef("1-2", "1", "2"))))) {
            var assembler = new TopologyAssembler(TeTopology.EMPTY, Limits.DEFAULT, stored);
            assertThat(assembler.finish(assembler.admitNodes(nodes), assembler.admitLinks(inUse.links())).rejections())
                .map(Rejection::id).containsExactly("0");
        }
    }
}
