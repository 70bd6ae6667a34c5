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
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.service.Actor;
import org.circuitpce.api.service.PceException;
import org.circuitpce.api.service.Role;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.northbound.rpc.RpcAnswers;
import org.circuitpce.impl.store.journal.Audit;
import org.circuitpce.impl.store.journal.Entry;
import org.circuitpce.impl.store.journal.Happening;
import org.circuitpce.impl.store.journal.Journal;
import org.circuitpce.impl.store.journal.Page;
import org.circuitpce.impl.store.journal.Search;
import org.circuitpce.impl.store.journal.Topic;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.EnumNames;
import org.opendaylight.mdsal.binding.api.RpcProviderService;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.AuditRecord;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.AuditSearch;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.Event1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.Event2Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.GetEventsInput1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.GetMemberEventsInput1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.audit._record.ChangeBuilder;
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
import org.opendaylight.yangtools.yang.binding.Augmentation;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;

/** The RPCs that search the journal. */
public record EventRpcs(RpcProviderService service, Journal journal) {
    private static final int DEFAULT_LIMIT = 100;
    /** They tell who can log in, and a refused name may be a password that was typed in the wrong place. */
    private static final Set<String> FOR_ADMINS = Set.of(EditLog.ACCESS, AttemptLog.LOGIN_REFUSED, AttemptLog.REQUEST);

    /** For the member that runs the PCE. */
    public Registration serveCluster() {
        return service.registerRpcImplementation((GetEvents) input -> RpcAnswers.of(
            find(input, input.augmentation(GetEventsInput1.class)),
            page -> output(page, input, audit -> new Event1Builder(audit).build())));
    }

    public Registration serveMember() {
        return service.registerRpcImplementation((GetMemberEvents) input -> RpcAnswers.of(
            find(input, input.augmentation(GetMemberEventsInput1.class)), page -> new GetMemberEventsOutputBuilder(
                output(page, input, audit -> new Event2Builder(audit).build())).build()));
    }

    private CompletionStage<Page> find(EventSearch input, AuditSearch by) {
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
                YangValues.child(input.getLimit(), Uint32::intValue).orElse(DEFAULT_LIMIT),
                Optional.ofNullable(by).map(AuditSearch::getUser),
                Actor.current().map(Actor::role).orElse(Role.ADMIN) == Role.ADMIN ? Set.of() : FOR_ADMINS));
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

    /** The two RPCs have an augmentation each for the same leaves. */
    private static GetEventsOutput output(Page page, EventSearch input,
            Function<AuditRecord, Augmentation<Event>> augmentation) {
        return new GetEventsOutputBuilder().setEvent(page.entries().stream().map(entry -> {
            var event = event(entry);
            if (!entry.what().audit().equals(Audit.NONE)) {
                event.addAugmentation(augmentation.apply(audit(entry.what().audit())));
            }
            return narrowed(event, input.getCircuit()).build();
        }).toList()).setMore(YangValues.flag(page.more())).setCompleteSince(YangValues.time(page.completeSince()))
            .build();
    }

    /** Release 0.2.0 entered a large order or an evacuation as one event, with the names of all its circuits. */
    private static EventBuilder narrowed(EventBuilder event, String circuit) {
        return circuit == null || event.getCircuit() == null ? event : event.setCircuit(Set.of(circuit))
            .setDetail(event.getDetail().replaceFirst("(?s)^(\\d+ entries in one write), among them: .*", "$1"));
    }

    private static AuditRecord audit(Audit audit) {
        return new Event1Builder().setUser(Strings.emptyToNull(audit.user())).setRole(Strings.emptyToNull(audit.role()))
            .setOrigin(Strings.emptyToNull(audit.origin())).setChange(audit.changes().stream()
                .map(change -> new ChangeBuilder().setPath(change.path()).setBefore(change.before().orElse(null))
                    .setAfter(change.after().orElse(null)).build()).toList()).build();
    }

    private static EventBuilder event(Entry entry) {
        var what = entry.what();
        var topic = what.topic();
        return new EventBuilder().setId(new EventId(Uint64.valueOf(entry.id())))
            .setTime(new DateAndTime(what.time().toString())).setKind(EventKind.ofName(EnumNames.of(what.kind())))
            .setName(what.name()).setDetail(what.detail()).setRefused(YangValues.flag(what.refused()))
            .setPccId(Addresses.parse(topic.router()).map(YangValues::address).orElse(null))
            .setPlspId(topic.plspId() == 0 ? null : Uint32.valueOf(topic.plspId()))
            .setSymbolicPathName(Strings.emptyToNull(topic.lsp()))
            .setCircuit(topic.circuits().isEmpty() ? null : ImmutableSet.copyOf(topic.circuits()))
            .setContent(Strings.emptyToNull(what.json()));
    }
}
