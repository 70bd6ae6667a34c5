/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.events;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableSet;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.northbound.rpc.RpcAnswers;
import org.circuitpce.impl.store.journal.Entry;
import org.circuitpce.impl.store.journal.Happening;
import org.circuitpce.impl.store.journal.Journal;
import org.circuitpce.impl.store.journal.Page;
import org.circuitpce.impl.store.journal.Search;
import org.circuitpce.impl.store.journal.Topic;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.EnumNames;
import org.opendaylight.mdsal.binding.api.RpcProviderService;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.EventId;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.EventKind;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.EventSearch;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.GetEvents;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.GetEventsOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.GetEventsOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.GetMemberEvents;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.GetMemberEventsOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.event.page.Event;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.event.page.EventBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.yang.types.rev130715.DateAndTime;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;

/** The RPCs that search the journal. */
public record EventRpcs(RpcProviderService service, Journal journal) {
    private static final int DEFAULT_LIMIT = 100;

    /** For the member that runs the PCE. */
    public Registration serveCluster() {
        return service.registerRpcImplementation((GetEvents) input -> RpcAnswers.of(find(input), EventRpcs::output));
    }

    public Registration serveMember() {
        return service.registerRpcImplementation((GetMemberEvents) input -> RpcAnswers.of(find(input),
            page -> new GetMemberEventsOutputBuilder(output(page)).build()));
    }

    private CompletionStage<Page> find(EventSearch input) {
        try {
            var from = time("start-time", input.getStartTime(), Instant.EPOCH);
            var until = time("stop-time", input.getStopTime(), Instant.MAX);
            if (input.getStartTime() != null && until.isBefore(from)) {
                throw new PceException(PceException.Failure.UNKNOWN_ELEMENT, "stop-time is before start-time");
            }
            return journal.search(new Search(id(input.getAfter(), 0), id(input.getBefore(), Long.MAX_VALUE), from,
                until, topic(input), YangValues.each(input.getKind()).map(kind ->
                    Happening.Kind.valueOf(kind.getName().toUpperCase(Locale.ROOT))).collect(Collectors.toSet()),
                Objects.requireNonNullElse(input.getName(), Set.of()), Boolean.TRUE.equals(input.getNewestFirst()),
                YangValues.child(input.getLimit(), Uint32::intValue).orElse(DEFAULT_LIMIT)));
        } catch (PceException e) {
            return CompletableFuture.failedStage(e);
        }
    }

    private static Topic topic(EventSearch input) {
        return new Topic(YangValues.child(input.getPccId(), given ->
                YangValues.parse(given).map(Addresses::text).orElse(given.stringValue())).orElse(""),
            YangValues.child(input.getPlspId(), Uint32::toJava).orElse(0L),
            Objects.toString(input.getSymbolicPathName(), ""), Stream.ofNullable(input.getCircuit()).toList());
    }

    private static long id(EventId given, long otherwise) {
        return given == null ? otherwise : YangValues.saturated(given.getValue());
    }

    /** The type's pattern lets a thirteenth month pass. */
    private static Instant time(String leaf, DateAndTime given, Instant otherwise) throws PceException {
        try {
            return given == null ? otherwise : OffsetDateTime.parse(given.getValue()).toInstant();
        } catch (DateTimeParseException e) {
            throw new PceException(PceException.Failure.UNKNOWN_ELEMENT, leaf + ": " + e.getMessage(), e);
        }
    }

    private static GetEventsOutput output(Page page) {
        return new GetEventsOutputBuilder().setEvent(page.entries().stream().map(EventRpcs::event).toList())
            .setMore(YangValues.flag(page.more())).setCompleteSince(YangValues.time(page.completeSince())).build();
    }

    private static Event event(Entry entry) {
        var what = entry.what();
        var topic = what.topic();
        return new EventBuilder().setId(new EventId(Uint64.valueOf(entry.id())))
            .setTime(new DateAndTime(what.time().toString())).setKind(EventKind.ofName(EnumNames.of(what.kind())))
            .setName(what.name()).setDetail(what.detail()).setRefused(YangValues.flag(what.refused()))
            .setPccId(Addresses.parse(topic.router()).map(YangValues::address).orElse(null))
            .setPlspId(topic.plspId() == 0 ? null : Uint32.valueOf(topic.plspId()))
            .setSymbolicPathName(Strings.emptyToNull(topic.lsp()))
            .setCircuit(topic.circuits().isEmpty() ? null : ImmutableSet.copyOf(topic.circuits()))
            .setContent(Strings.emptyToNull(what.json())).build();
    }
}
