/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.events;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Futures;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.service.Actor;
import org.circuitpce.impl.northbound.tree.Edit;
import org.circuitpce.impl.northbound.tree.Leaves;
import org.circuitpce.impl.store.journal.Audit;
import org.circuitpce.impl.store.journal.Happening;
import org.circuitpce.impl.store.journal.Journal;
import org.circuitpce.impl.store.journal.Topic;
import org.opendaylight.mdsal.binding.dom.codec.api.BindingNormalizedNodeSerializer;
import org.opendaylight.yangtools.yang.binding.DataContainer;
import org.opendaylight.yangtools.yang.common.RpcError;
import org.opendaylight.yangtools.yang.common.RpcResult;

/** One call of a command, as the journal has it. */
record CommandReport(String rpc, Topic topic, Leaves input, Optional<Actor> actor) {
    void record(Journal journal, BindingNormalizedNodeSerializer codec, Future<?> answer) {
        try {
            var result = (RpcResult<?>) Futures.getDone(answer);
            if (result.isSuccessful()) {
                recordOutput(journal, new Leaves(codec.toNormalizedNodeRpcData((DataContainer) result.getResult())));
            } else {
                journal.record(failure(" was refused: "
                    + result.getErrors().stream().map(RpcError::getMessage).collect(Collectors.joining("; "))));
            }
        } catch (ExecutionException e) {
            journal.record(failure(" failed: " + Throwables.getRootCause(e)));
        }
    }

    private String asked() {
        return input.summary().isEmpty() ? rpc : rpc + " with " + input.summary();
    }

    private Happening failure(String words) {
        return Happening.command(Instant.now(), rpc, topic, asked() + words, true, Audit.of(actor, Stream.empty()));
    }

    /** A command about many circuits has an event for each besides, which names no other. */
    private void recordOutput(Journal journal, Leaves output) {
        var time = Instant.now();
        var lsps = output.child("lsp").stream().flatMap(Leaves::children).collect(Collectors.groupingBy(
            lsp -> topic.circuits().isEmpty() ? lsp.text("circuit") : "", LinkedHashMap::new, Collectors.toList()));
        journal.record(Happening.command(time, rpc, topic, asked() + ": " + outcome(output), false,
            Audit.of(actor, Stream.concat(move(output), moves(lsps.getOrDefault("", List.of()))))));
        journal.recordAll(lsps.entrySet().stream().filter(circuit -> !circuit.getKey().isEmpty())
            .map(circuit -> Happening.command(time, rpc, Topic.NONE.withCircuits(List.of(circuit.getKey())),
                asked() + ": " + moves(circuit.getValue()).count() + " of this circuit's LSPs moved", false,
                Audit.of(actor, moves(circuit.getValue())))));
    }

    private static Stream<Audit.Change> move(Leaves output) {
        return Stream.of(output).filter(answer -> answer.text("changed").equals("true"))
            .map(answer -> new Edit.Value("link", links(answer, "old-path"), links(answer, "new-path")).audited());
    }

    private static Stream<Audit.Change> moves(List<Leaves> lsps) {
        return lsps.stream().filter(lsp -> lsp.text("outcome").equals("moved")).map(lsp -> new Edit.Value(
            "lsp=" + lsp.text("pcc-id") + "," + lsp.child("symbolic-path-name").map(Leaves::text)
                .orElse(lsp.text("plsp-id")) + "/link", lsp.child("old-link"), lsp.child("new-link")).audited());
    }

    private static Optional<Leaves> links(Leaves output, String path) {
        return output.child(path).flatMap(found -> found.child("link"));
    }

    private static String outcome(Leaves output) {
        return switch (output.text("changed")) {
            case "false" -> "nothing changed";
            case "true" -> links(output, "new-path").map(links -> "it is now on " + links.text()).orElse("done")
                + links(output, "old-path").map(links -> " (was on " + links.text() + ")").orElse("");
            default -> Stream.concat(Stream.of("done"), output.children().filter(Leaves::isLeaf)
                .map(leaf -> leaf.name() + " " + leaf.text()).sorted()).collect(Collectors.joining(", "));
        };
    }
}
