/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import com.google.common.base.Throwables;
import com.google.common.primitives.Longs;
import com.google.common.util.concurrent.Futures;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.management.mistake.CommitFailures;
import org.circuitpce.management.mistake.Given;
import org.circuitpce.management.mistake.Mistake;
import org.circuitpce.management.mistake.Place;
import org.circuitpce.management.mistake.Proofreader;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.api.NamespaceURN;
import org.opendaylight.netconf.api.NetconfSession;
import org.opendaylight.netconf.api.xml.XmlUtil;
import org.opendaylight.netconf.server.api.operations.HandlingPriority;
import org.opendaylight.netconf.server.api.operations.NetconfOperation;
import org.opendaylight.netconf.server.api.operations.NetconfOperationChainedExecution;
import org.opendaylight.netconf.server.api.operations.NetconfOperationService;
import org.opendaylight.netconf.server.api.operations.SessionAwareNetconfOperation;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.w3c.dom.Document;

/** One session's operations, held to the locks, and with errors that name the leaf and the cause. */
final class GuardedSession implements NetconfOperationService {
    private static final Logger LOG = LoggerFactory.getLogger(GuardedSession.class);

    private final NetconfOperationService stock;
    private final Supplier<EffectiveModelContext> models;
    private final Locks locks;
    private final long id;

    /** OpenDaylight gives each session a candidate of its own: a copy of running as it was at its first use. */
    private volatile boolean hasCandidate;
    private volatile boolean edited;
    /** OpenDaylight drops the candidate when a commit fails, so a second would say ok and do nothing. */
    private volatile boolean editsLost;

    GuardedSession(long id, NetconfOperationService stock, Locks locks, Supplier<EffectiveModelContext> models) {
        this.id = id;
        this.stock = stock;
        this.locks = locks;
        this.models = models;
    }

    @Override
    public Set<NetconfOperation> getNetconfOperations() {
        return stock.getNetconfOperations().stream().map(Guarded::new).collect(Collectors.toUnmodifiableSet());
    }

    private Document guard(Document request, Locks.Step<Document> unguarded) throws DocumentedException {
        var call = new Given.Xml(Elements.childrenOf(request.getDocumentElement()).get(0));
        if (!NamespaceURN.BASE.equals(call.module())) {
            return unguarded.run();
        }
        switch (call.name()) {
            case "lock" -> lock(target(call));
            case "unlock" -> unlock(target(call));
            case "kill-session" -> locks.kill(id, call.values("session-id").map(Longs::tryParse)
                .filter(Objects::nonNull).findFirst().orElse(id));
            case "edit-config", "copy-config" -> {
                return edit(request, call, unguarded);
            }
            case "commit" -> {
                return locks.commit(id, () -> commit(request, unguarded));
            }
            case "discard-changes" -> {
                locks.requireFree(id, Locks.CANDIDATE);
                editsLost = false;
                discard();
            }
            default -> {
                if (call.named("source").flatMap(source -> source.named(Locks.CANDIDATE)).findAny().isPresent()) {
                    followRunning();
                    hasCandidate = true;
                }
                return unguarded.run();
            }
        }
        return new Replies(request).build();
    }

    private static String target(Given call) throws DocumentedException {
        return call.named("target").flatMap(target -> target.children().stream()).flatMap(List::stream)
            .map(Given::name).filter(Set.of(Locks.CANDIDATE, Locks.RUNNING)::contains).findFirst()
            .orElseThrow(() ->
                SubscriptionRequest.error(ErrorTag.INVALID_VALUE, "target must be candidate or running"));
    }

    private void lock(String datastore) throws DocumentedException {
        locks.lock(id, datastore);
        followRunning();
    }

    /** A candidate without edits must not go on showing what was there at its first use. */
    private void followRunning() throws DocumentedException {
        if (!edited) {
            discard();
        }
    }

    private void unlock(String datastore) throws DocumentedException {
        locks.unlock(id, datastore);
        // RFC 6241, section 8.3.5.2.
        if (datastore.equals(Locks.CANDIDATE)) {
            editsLost = false;
            discard();
        }
    }

    private Document edit(Document request, Given call, Locks.Step<Document> unguarded) throws DocumentedException {
        locks.requireFree(id, Locks.CANDIDATE);
        followRunning();
        hasCandidate = true;
        edited = true;
        editsLost = false;
        return explaining(request, unguarded, () -> Stream.concat(Stream.of(call), call.named("source"))
            .flatMap(parent -> parent.named("config")).flatMap(config -> config.children().stream())
            .flatMap(top -> Proofreader.PARTIAL.children(Place.top(models.get()), top).stream()).findFirst());
    }

    private Document commit(Document request, Locks.Step<Document> unguarded) throws DocumentedException {
        if (editsLost) {
            throw SubscriptionRequest.error(ErrorTag.OPERATION_FAILED,
                "The last commit failed, and its edits were discarded; send them again, or discard-changes");
        }
        editsLost = edited;
        hasCandidate = false;
        edited = false;
        return explaining(request, () -> {
            var reply = unguarded.run();
            editsLost = false;
            return reply;
        }, Optional::empty);
    }

    private static Document explaining(Document request, Locks.Step<Document> step, Supplier<Optional<Mistake>> inBody)
            throws DocumentedException {
        try {
            return Futures.getDone(Futures.submit(step::run, Runnable::run));
        } catch (ExecutionException e) {
            var failure = e.getCause();
            var mistake = failure instanceof DocumentedException known && known.getCause() == null
                ? Optional.<Mistake>empty() : inBody.get().or(() -> CommitFailures.explain(failure));
            if (mistake.isEmpty()) {
                Throwables.throwIfInstanceOf(failure, DocumentedException.class);
                throw DocumentedException.wrap(e);
            }
            return new Replies(request).error(mistake.orElseThrow()).build();
        }
    }

    private void discard() throws DocumentedException {
        if (!hasCandidate) {
            return;
        }
        hasCandidate = false;
        edited = false;
        var request = XmlUtil.newDocument();
        request.appendChild(request.createElementNS(NamespaceURN.BASE, "rpc"))
            .appendChild(request.createElementNS(NamespaceURN.BASE, "discard-changes"));
        for (var operation : stock.getNetconfOperations()) {
            if (HandlingPriority.HANDLE_WITH_MAX_PRIORITY.equals(operation.canHandle(request))) {
                operation.handle(request, NetconfOperationChainedExecution.EXECUTION_TERMINATION_POINT);
            }
        }
    }

    @Override
    public void close() {
        locks.end(id);
        try {
            discard();
        } catch (DocumentedException e) {
            LOG.debug("The candidate of session {} stays open", id, e);
        }
        stock.close();
    }

    private final class Guarded implements SessionAwareNetconfOperation {
        private final NetconfOperation operation;

        Guarded(NetconfOperation operation) {
            this.operation = operation;
        }

        @Override
        public HandlingPriority canHandle(Document request) throws DocumentedException {
            return operation.canHandle(request);
        }

        @Override
        public Document handle(Document request, NetconfOperationChainedExecution next) throws DocumentedException {
            return guard(request, () -> operation.handle(request, next));
        }

        @Override
        public void setSession(NetconfSession session) {
            if (operation instanceof SessionAwareNetconfOperation aware) {
                aware.setSession(session);
            }
        }
    }
}
