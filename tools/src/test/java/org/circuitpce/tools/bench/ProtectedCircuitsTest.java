/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.circuitpce.tools.simulator.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProtectedCircuitsTest {
    @TempDir
    Path folder;

    /** A square with one diagonal, and a node that hangs on it. */
    private Ground ground() throws IOException {
        return Ground.read(Files.writeString(folder.resolve("links.csv"),
            "source,target\na,b\nb,c\nc,d\nd,a\na,c\nd,x\n"));
    }

    private static Trace trace(Ground ground, String lsp, String nodes) {
        return new Trace(nodes.substring(0, 1), lsp, IntStream.range(1, nodes.length()).mapToObj(i -> ground.file()
            .links()
            .stream().filter(link -> nodes.startsWith(link.source() + link.destination(), i - 1)).findFirst()
            .orElseThrow()).toList(), true);
    }

    @Test
    void endsHaveTwoDisjointPaths() throws IOException {
        assertThat(ProtectedCircuits.on(ground(), 50).ends()).hasSize(50)
            .allSatisfy(ends -> assertThat(ends).doesNotHaveDuplicates().doesNotContain("x"));
    }

    @Test
    void pathIsRepairableInEitherDirectionIfAWayRoundStaysOffItsOtherPath() throws IOException {
        var ground = ground();
        var circuits = new ProtectedCircuits(ground, List.of());
        var paths = List.of(trace(ground, "one.working", "cba"), trace(ground, "one.protect", "ca"),
            trace(ground, "two.working", "ab"), trace(ground, "two.protect", "acb"));
        var link = paths.get(2).links().get(0);

        assertThat(circuits.crossing(paths, link)).map(Trace::lsp).containsExactly("one.working", "two.working");
        assertThat(circuits.repairable(paths, link)).map(Trace::lsp).containsExactly("one.working");
    }
}
