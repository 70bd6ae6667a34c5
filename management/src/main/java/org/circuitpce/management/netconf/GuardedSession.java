/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import com.google.common.primitives.Longs;
import com.google.common.util.concurrent.Futures;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.circuitpce.management.datastore.Confirmation;
import org.circuitpce.management.datastore.Locks;
import org.circuitpce.management.library.ServedModules;
import org.circuitpce.management.mistake.Mistake;
import org.circuitpce.management.mistake.Refusals;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.api.EffectiveOperation;
import org.opendaylight.netconf.api.NamespaceURN;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.model.api.DataSchemaNode;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** One session's operations. Every request passes through {@link #guard}, one at a time. */
final class GuardedSession {
    static final String MONITORING = "urn:ietf:params:xml:ns:yang:ietf-netconf-monitoring";

    private static final Logger LOG = LoggerFactory.getLogger(GuardedSession.class);
    private static final String CONFIG = "config";
    private static final String SOURCE = "source";
    private static final String TARGET = "target";
    private static final String FILTER = "filter";
    private static final String PERSIST_ID = "persist-id";
    /** RESTCONF's edits may be refused for as long, and a client may have lost its persist-id. */
    private static final long MAX_CONFIRM_SECONDS = Duration.ofDays(1).toSeconds();

    private final long id;
    private final Backend backend;
    private final SessionRights rights;
    private final Locks locks;
    private final Budget.Share edits;
    private final Budget.Share replies;
    private Candidate candidate = Candidate.UNMODIFIED;
    /** A commit that fails drops the edits, so a second would say ok and do nothing. */
    private boolean editsLost;
    /** Whether the client believes that a confirmed commit of this session waits. */
    private boolean onTrial;

    GuardedSession(long id, Backend backend, SessionRights rights) {
        this.rights = rights;
        this.id = id;
        this.backend = backend;
        locks = backend.locks();
        edits = backend.budgets().edits().new Share();
        replies = backend.budgets().replies().new Share();
    }

    /** It may wait for as long as a command takes. */
    Answer answer(Request request) {
        Document document;
        try {
            document = request.parse();
        } catch (DocumentedException e) {
            return Replies.answer(new Replies(request.envelope()).error(e).build());
        }
        try {
            return Futures.getDone(Futures.submit(() -> {
                var call = Call.of(document);
                return rights.admit(call, backend.modules().get().models(),
                    () -> guard(document, call, request.weight()));
            }, Runnable::run));
        } catch (ExecutionException e) {
            if (e.getCause() instanceof DocumentedException refusal) {
                return Replies.answer(new Replies(document).error(refusal).build());
            }
            LOG.error("A request of the NETCONF session {} has failed", id, e);
            return Replies.answer(new Replies(document).error(Refusals.of(e)).build());
        }
    }

    private Answer guard(Document request, Call call, long weight) throws DocumentedException {
        var modules = backend.modules().get();
        var reply = new Replies(request);
        if (!NamespaceURN.BASE.equals(call.namespace())) {
            return beyondTheBase(request, call, modules);
        }
        switch (call.name()) {
            case "get", "get-config" -> {
                return reply.data(modules.models(), read(call, modules), replies);
            }
            case "edit-config" -> edit(call, modules, weight).forEach(reply::error);
            case "copy-config" -> copy(call, modules, weight);
            case "validate" -> validate(call, modules);
            case "commit" -> commit(call, modules);
            case "cancel-commit" -> {
                backend.running().cancel(id, call.taking(PERSIST_ID).text(PERSIST_ID));
                onTrial = false;
            }
            case "discard-changes" -> {
                locks.requireFree(id, Locks.CANDIDATE);
                discard();
            }
            case "lock" -> backend.running().lock(id, lockTarget(call));
            case "unlock" -> unlock(lockTarget(call));
            case "kill-session" -> backend.running().kill(id, call.text("session-id").map(Longs::tryParse).orElse(id));
            case "close-session" -> {
                // Its confirmed commit is undone by the time that the client has the reply.
                locks.end(id);
                backend.running().tick();
                return new Answer.ByOpenDaylight(request);
            }
            default -> throw unsupported(call);
        }
        return Replies.answer(reply.build());
    }

    private Answer beyondTheBase(Document request, Call call, ServedModules modules) throws DocumentedException {
        if (call.namespace().equals(NamespaceURN.NOTIFICATION) && call.name().equals("create-subscription")) {
            // Here too, so that a filter beyond its bound costs the event loop nothing.
            SubscriptionRequest.parse(call.element());
            return new Answer.ByOpenDaylight(request);
        }
        if (call.namespace().equals(MONITORING) && call.name().equals("get-schema")) {
            var reply = new Replies(request);
            reply.element().appendChild(reply.element().getOwnerDocument().createElementNS(MONITORING, "data"))
                .setTextContent(schema(call.taking("identifier", "version", "format"), modules));
            return Replies.answer(reply.build());
        }
        return Replies.answer(backend.rpcs().answer(request, PceRpcs.definition(modules.models(), call)
            .filter(rpc -> modules.serves(call.namespace())).orElseThrow(() -> unsupported(call))));
    }

    private static DocumentedException unsupported(Call call) {
        return Refusals.of(ErrorTag.OPERATION_NOT_SUPPORTED, "There is no operation " + Mistake.quoted(call.name())
            + " in the namespace " + Mistake.quoted(call.namespace()));
    }

    private String schema(Call call, ServedModules modules) throws DocumentedException {
        var name = call.required("identifier").getTextContent().strip();
        var revision = call.text("version").filter(text -> !text.isEmpty());
        if (!modules.hasSource(name, revision) || !call.text("format").orElse("yang").matches("(.*:)?yang")) {
            throw Refusals.of(ErrorTag.INVALID_VALUE, "There is no schema " + Mistake.quoted(name)
                + " in that version and format");
        }
        return backend.sources().apply(name, revision);
    }

    private List<NormalizedNode> read(Call call, ServedModules modules) throws DocumentedException {
        try (var configuration = backend.broker().newReadOnlyTransaction();
                var state = backend.broker().newReadOnlyTransaction()) {
            var source = Source.of(configuration, LogicalDatastoreType.CONFIGURATION);
            if (call.name().equals("get")) {
                call.taking(FILTER);
                source = source.and(Source.of(state, LogicalDatastoreType.OPERATIONAL).listing(modules));
            } else if (call.taking(SOURCE, FILTER).datastore(SOURCE, Locks.RUNNING, Locks.CANDIDATE).getLocalName()
                    .equals(Locks.CANDIDATE)) {
                source = candidate.over(source);
            }
            var filter = call.parameter(FILTER).isEmpty() ? null : FilterNode.allOf(call.required(FILTER));
            var found = new ArrayList<NormalizedNode>();
            for (DataSchemaNode root : rights.readableRoots(modules)) {
                (filter == null ? source.read(YangInstanceIdentifier.of(root.getQName()))
                    : SubtreeFilter.read(source, root, filter)).ifPresent(found::add);
            }
            return found;
        }
    }

    /** Returns the errors that it has gone on after. */
    private List<DocumentedException> edit(Call call, ServedModules modules, long weight) throws DocumentedException {
        call.taking(TARGET, "default-operation", "test-option", "error-option", CONFIG).datastore(TARGET,
            Locks.CANDIDATE);
        var operation = EffectiveOperation.ofXmlValue(call.oneOf("default-operation", "merge", "replace", "none"));
        final boolean testOnly = call.oneOf("test-option", "test-then-set", "set", "test-only").equals("test-only");
        var edit = new Edit(modules.models(), call.oneOf("error-option", "stop-on-error", "rollback-on-error",
            "continue-on-error")
            .equals("continue-on-error"));
        locks.requireFree(id, Locks.CANDIDATE);
        Candidate next;
        try (var transaction = backend.broker().newReadOnlyTransaction()) {
            next = candidate.with(call.required(CONFIG), operation, edit, modules,
                rights.editable(Source.of(transaction, LogicalDatastoreType.CONFIGURATION), modules));
        }
        rights.requireWritable(next, modules);
        if (!testOnly) {
            keep(next, weight);
        } else if (edit.errors().isEmpty()) {
            backend.validator().validate(modules.models(), next.differences(modules.models()));
        }
        return edit.errors();
    }

    private void copy(Call call, ServedModules modules, long weight) throws DocumentedException {
        call.taking(TARGET, SOURCE).datastore(TARGET, Locks.CANDIDATE);
        var source = call.datastore(SOURCE, Locks.RUNNING, CONFIG);
        locks.requireFree(id, Locks.CANDIDATE);
        keep(candidateOf(source, modules), weight);
    }

    private void validate(Call call, ServedModules modules) throws DocumentedException {
        var source = call.taking(SOURCE).datastore(SOURCE, Locks.CANDIDATE, Locks.RUNNING, CONFIG);
        backend.validator().validate(modules.models(), candidateOf(source, modules).differences(modules.models()));
    }

    private Candidate candidateOf(Element source, ServedModules modules) throws DocumentedException {
        if (!source.getLocalName().equals(CONFIG)) {
            return source.getLocalName().equals(Locks.CANDIDATE) ? candidate : Candidate.UNMODIFIED;
        }
        try (var transaction = backend.broker().newReadOnlyTransaction()) {
            return Candidate.copyOf(source, modules, Source.of(transaction, LogicalDatastoreType.CONFIGURATION));
        }
    }

    private void keep(Candidate next, long weight) throws DocumentedException {
        if (next.base().isEmpty()) {
            discard();
        } else {
            edits.take(weight);
            candidate = next;
            editsLost = false;
            locks.setModified(id, true);
        }
    }

    /** Every change of running that a session makes is made here. */
    private void commit(Call call, ServedModules modules) throws DocumentedException {
        var terms = confirmation(call.taking("confirmed", "confirm-timeout", "persist", PERSIST_ID));
        if (editsLost) {
            throw Refusals.of(ErrorTag.OPERATION_FAILED,
                "The last commit failed, and its edits were discarded; send them again, or discard-changes");
        }
        var differences = candidate.differences(modules.models());
        boolean wasWaiting = backend.running().commit(id, () -> {
            discard();
            editsLost = !differences.isEmpty();
            return differences;
        }, terms);
        editsLost = false;
        boolean tooLate = onTrial && !wasWaiting && differences.isEmpty() && terms.timeout().isEmpty();
        onTrial = terms.timeout().isPresent() && terms.persist().isEmpty();
        if (tooLate) {
            throw Refusals.of(ErrorTag.OPERATION_FAILED,
                "The confirmation is too late: the confirmed commit has been undone");
        }
    }

    private static Confirmation confirmation(Call call) throws DocumentedException {
        boolean confirmed = call.parameter("confirmed").isPresent();
        var timeout = call.text("confirm-timeout");
        if (!confirmed && (timeout.isPresent() || call.parameter("persist").isPresent())) {
            throw Refusals.of(ErrorTag.MISSING_ELEMENT, "confirm-timeout and persist need confirmed");
        }
        var seconds = Longs.tryParse(timeout.orElse("600"));
        if (seconds == null || seconds < 1 || seconds > MAX_CONFIRM_SECONDS) {
            throw Refusals.of(ErrorTag.INVALID_VALUE, "confirm-timeout must be 1 to " + MAX_CONFIRM_SECONDS
                + " seconds");
        }
        return new Confirmation(Optional.of(Duration.ofSeconds(seconds)).filter(any -> confirmed), call.text("persist"),
            call.text(PERSIST_ID));
    }

    private static String lockTarget(Call call) throws DocumentedException {
        return call.taking(TARGET).datastore(TARGET, Locks.CANDIDATE, Locks.RUNNING).getLocalName();
    }

    private void unlock(String datastore) throws DocumentedException {
        locks.unlock(id, datastore);
        // RFC 6241, section 8.3.5.2.
        if (datastore.equals(Locks.CANDIDATE)) {
            discard();
        }
    }

    private void discard() {
        candidate = Candidate.UNMODIFIED;
        editsLost = false;
        edits.releaseAll();
        locks.setModified(id, false);
    }

    /** Any thread may call it. */
    void replySent() {
        replies.releaseAll();
    }

    /** Any thread may call it. */
    void end() {
        locks.end(id);
        edits.close();
        replies.close();
    }
}
