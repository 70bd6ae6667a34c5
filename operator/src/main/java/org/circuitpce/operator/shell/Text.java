/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import com.google.common.base.Splitter;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.karaf.shell.support.table.ShellTable;
import org.circuitpce.operator.input.Printable;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.Lsp1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.outage.state.Outage;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.LspSummary;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.PathDescription;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.find.lsps.output.Lsp;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IpAddressNoZone;
import org.opendaylight.yangtools.yang.binding.EnumTypeObject;
import org.opendaylight.yangtools.yang.common.Uint64;

/** Values as a terminal shows them. */
final class Text {
    private static final List<String> RATES = List.of("bit/s", "kbit/s", "Mbit/s", "Gbit/s", "Tbit/s");

    private Text() {
    }

    /** The columns are separated by commas. A null is an empty cell. */
    static <T> String table(String columns, Collection<T> items, Function<T, List<?>> row, String whenEmpty) {
        if (items.isEmpty()) {
            return whenEmpty + "\n";
        }
        var table = new ShellTable().forceAscii();
        Splitter.on(", ").split(columns).forEach(table::column);
        items.forEach(item -> table.addRow().addContent(row.apply(item).stream()
            .<Object>map(cell -> Printable.of(Objects.toString(cell, "")).replace("\n", "\\n")).toList()));
        var text = new ByteArrayOutputStream();
        table.print(new PrintStream(text, true, StandardCharsets.UTF_8), StandardCharsets.UTF_8, true);
        return text.toString(StandardCharsets.UTF_8).replaceAll("(?m) +$", "");
    }

    static String address(IpAddressNoZone address) {
        return address == null ? "" : address.stringValue();
    }

    static String rate(Uint64 bitsPerSecond) {
        var value = new BigDecimal(bitsPerSecond.toJava());
        int unit = Math.min((value.precision() - 1) / 3, RATES.size() - 1);
        return value.movePointLeft(3 * unit).stripTrailingZeros().toPlainString() + " " + RATES.get(unit);
    }

    static String links(List<String> links) {
        return links == null ? "none" : String.join(", ", links);
    }

    static String name(EnumTypeObject value) {
        return value == null ? "" : value.getName();
    }

    static String delay(Number microseconds) {
        return microseconds == null ? ""
            : new BigDecimal(microseconds.toString()).movePointLeft(3).stripTrailingZeros().toPlainString() + " ms";
    }

    static String hops(PathDescription path) {
        return Stream.ofNullable(path.getSegment()).flatMap(List::stream).map(hop -> Stream.of(hop.getLabel(),
            Optional.ofNullable(hop.getSrv6Sid()).map(sid -> sid.getValue()).orElse(null), hop.getOther(),
            address(hop.getAddress())).filter(Objects::nonNull).findFirst().orElseThrow().toString())
            .collect(Collectors.joining(" "));
    }

    static Optional<Outage> outage(Lsp lsp) {
        return Optional.ofNullable(lsp.augmentation(Lsp1.class)).map(Lsp1::getOutage);
    }

    /** Whether it is listed although no router reports it, so that its ids are made up. */
    static boolean isUnreported(Lsp lsp) {
        return Optional.ofNullable(lsp.augmentation(Lsp1.class)).map(Lsp1::getUnreported).orElse(false);
    }

    static String faults(Lsp lsp) {
        return Stream.concat(outage(lsp).map(Outage::getDetail).stream(), lsp.nonnullViolation().values().stream()
            .sorted(Comparator.comparing(each -> each.getReason())).map(each -> each.getDetail()))
            .collect(Collectors.joining("; "));
    }

    /** When the oldest of its faults began. */
    static String since(Lsp lsp) {
        return Stream.concat(outage(lsp).map(Outage::getSince).stream(),
            lsp.nonnullViolation().values().stream().map(each -> each.getSince())).map(time -> time.getValue())
            .min(Comparator.naturalOrder()).orElse("");
    }

    static String flags(LspSummary lsp) {
        return Stream.of(lsp.getStrictPath() ? "strict" : "", lsp.getHold() == LspSummary.Hold.None ? ""
            : lsp.getHold().getName()).filter(flag -> !flag.isEmpty()).collect(Collectors.joining(" "));
    }

    static String condition(Lsp lsp) {
        if (lsp.getRecomputationBlocked()) {
            return "BLOCKED";
        }
        return Stream.of(lsp.nonnullViolation().isEmpty() && outage(lsp).isEmpty() ? "" : "broken",
            lsp.getTornDown() ? "torn down" : "", lsp.getStale() ? "stale" : "").filter(word -> !word.isEmpty())
            .findFirst().orElse(lsp.getOperationalState() == null ? "" : lsp.getOperationalState().getName());
    }

    static String cutShort(Boolean cut) {
        return Boolean.TRUE.equals(cut) ? "The answer reached its limit of size and was cut short.\n" : "";
    }

    /** What is said under a table that does not have everything. */
    static String part(int shown, long total, String how) {
        return shown == total ? "" : shown + " of " + total + " are shown; " + how + "\n";
    }
}
