/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.signal;

import java.net.Inet6Address;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.object.Bandwidth;
import org.circuitpce.api.object.ExcludeRoute;
import org.circuitpce.api.object.IncludeRoute;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.api.object.Metric;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.PolicyColor;
import org.circuitpce.api.object.RequestParameters;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.tlv.NoPathVector;
import org.circuitpce.impl.engine.gate.Gate;
import org.circuitpce.impl.engine.gate.PathUpdate;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.engine.plan.GroupSearch;
import org.circuitpce.impl.engine.record.BandwidthAdmission;
import org.circuitpce.impl.engine.record.EffectivePolicy;
import org.circuitpce.impl.engine.srp.SrpTracker;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.path.Dataplane;
import org.circuitpce.impl.path.Fault;
import org.circuitpce.impl.path.HopEncoder;
import org.circuitpce.impl.path.PathCheck;
import org.circuitpce.impl.path.PathResult;
import org.circuitpce.impl.path.Resolution;
import org.circuitpce.impl.path.Transit;
import org.circuitpce.impl.path.search.Demand;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.pcep.lsp.PathRequest;
import org.circuitpce.impl.pcep.lsp.StateReport;
import org.circuitpce.impl.pcep.session.Counter;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeTopology;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers a path request. A request is no way around the gate, and books nothing. */
public final class RequestAnswerer {
    private static final Logger LOG = LoggerFactory.getLogger(RequestAnswerer.class);

    private final Ted ted;
    private final EffectivePolicy policies;
    private final BandwidthAdmission admission;
    private final GroupSearch singleSearch;
    private final BatchSearch search;
    private final RequestSubjects subjects;
    private final PathMessages messages;
    private final SrpTracker tracker;
    private final Preparer transit;
    /** Of the batch that is being answered: what its router is to be sent, and what must first be there. */
    private final List<Runnable> answers = new ArrayList<>();
    private final List<CompletableFuture<?>> awaited = new ArrayList<>();

    public RequestAnswerer(Ted ted, LspTable lsps, EffectivePolicy policies, BandwidthAdmission admission,
            GroupSearch search, RequestSubjects subjects, PathMessages messages, SrpTracker tracker, Preparer transit) {
        this.transit = transit;
        this.tracker = tracker;
        this.ted = ted;
        this.policies = policies;
        this.admission = admission;
        singleSearch = search;
        this.search = new BatchSearch(ted, search, new RequestTies(ted, lsps));
        this.subjects = subjects;
        this.messages = messages;
    }

    /** Answers requests that are tied together, or returns what they wait for before they are to be asked again. */
    public Optional<CompletionStage<?>> answer(PccSession session, List<PathRequest> batch) {
        answers.clear();
        awaited.clear();
        decide(session, batch);
        if (!awaited.isEmpty()) {
            return Optional.of(CompletableFuture.allOf(awaited.toArray(CompletableFuture<?>[]::new)));
        }
        answers.forEach(Runnable::run);
        answers.clear();
        return Optional.empty();
    }

    /** Those for held paths get these, and the others keep off them. */
    private void decide(PccSession session, List<PathRequest> batch) {
        var questions = batch.stream().flatMap(request -> question(session, request).stream()).toList();
        var kept = new LinkedHashMap<PathRequest, List<LinkRef>>();
        var open = new LinkedHashMap<PathRequest, Demand>();
        for (Question question : questions) {
            if (question.needsSearch()) {
                open.put(question.request, question.demand());
            } else {
                question.answerFromRecord().ifPresent(links -> kept.put(question.request, links));
            }
        }
        var asking = questions.stream().flatMap(question -> question.lsp.stream()).toList();
        var together = search.find(open, kept, asking);
        // Only an SVEC asks for all or none. In a mere group, one path is better than none.
        boolean singly = together.failure().isPresent() && open.size() > 1
            && batch.stream().allMatch(request -> request.sets().isEmpty());
        for (Question question : questions) {
            if (open.containsKey(question.request)) {
                var result = singly ? search.find(Map.of(question.request, question.demand()), kept, asking) : together;
                question.answerWith(result);
                if (result.failure().isEmpty()) {
                    kept.put(question.request, result.links().get(question.request));
                }
            }
        }
    }

    /** Absent if it cannot be told what the request is for, which it has then been told. */
    private Optional<Question> question(PccSession session, PathRequest request) {
        var all = subjects.of(session, request).stream()
            .map(lsp -> new Question(session, request, Optional.of(lsp))).toList();
        if (all.stream().anyMatch(each -> each.isHeld() && !ted.covers(each.lsp.orElseThrow()))) {
            answers.add(() -> unavailable(session, request));
            return Optional.empty();
        }
        // A held path that its own LSP's constraints allow and the request's do not is another LSP's.
        var fitting = all.size() < 2 ? all : all.stream().filter(Question::suitsHeldPath).toList();
        var candidates = fitting.isEmpty() ? all : fitting;
        if (candidates.stream().map(each -> List.of(each.lastLinks, each.isTornDown())).distinct().count() > 1) {
            // Any of the paths might reach the wrong LSP, and so move it.
            noPath(session, request, 0, List.of(), "it names no LSP, and fits the held paths of several");
            return Optional.empty();
        }
        return candidates.stream().max(Comparator.comparing(each -> each.flags.pinned()))
            .or(() -> Optional.of(new Question(session, request, Optional.empty())));
    }

    static void unavailable(PccSession session, PathRequest request) {
        sendNoPath(session, request, NoPathVector.PCE_UNAVAILABLE, List.of(),
            "no topology is loaded, or the PCE is busy");
    }

    private static List<Class<? extends ObjectBody>> unmetKinds(PathResult.Cause cause) {
        return switch (cause) {
            case SIDS, AFFINITY -> List.of(Lspa.class);
            case ITINERARY -> List.of(IncludeRoute.class, ExcludeRoute.class);
            case BANDWIDTH -> List.of(Bandwidth.class);
            case BOUND, SID_DEPTH -> List.of(Metric.class);
            default -> List.of();
        };
    }

    private void noPath(PccSession session, PathRequest request, int vector, List<Class<? extends ObjectBody>> unmet,
            String why) {
        answers.add(() -> sendNoPath(session, request, vector, unmet, why));
    }

    private static void sendNoPath(PccSession session, PathRequest request, int vector,
            List<Class<? extends ObjectBody>> unmet, String why) {
        if (session.mayLog()) {
            LOG.info("Request {} of {} gets no path: {}", request.parameters().requestId(), session, why);
        }
        session.count(Counter.REQUESTS_GIVEN_NO_PATH);
        session.send(PathMessages.noPath(request, vector, unmet));
    }

    /** A request put onto the topology, and taken to be for an LSP or for a new one. */
    private final class Question {
        private final PccSession session;
        private final PathRequest request;
        private final Optional<Lsp> lsp;
        private final Flags flags;
        private final Optional<List<LinkRef>> lastLinks;
        private final int head;
        private final int tail;
        private final Constraints constraints;
        /** Where an LSP that is being reoptimised already has bandwidth. */
        private final List<LinkRef> currentLinks;

        Question(PccSession session, PathRequest request, Optional<Lsp> lsp) {
            this.session = session;
            this.request = request;
            this.lsp = lsp;
            var name = lsp.flatMap(Lsp::name).or(() -> request.lsp().flatMap(StateReport::nameOf));
            var standing = policies.policyFor(session.address(), () -> ted.nodeAt(request.ends().source()), name,
                request.color().map(PolicyColor::color)).map(LspPolicy::flags).orElse(Flags.NONE)
                .stricter(lsp.map(Lsp::flags).orElse(Flags.NONE));
            flags = standing.stricter(request.flags());
            // A request with an RRO, or to reoptimise, is for an LSP that has a path, whether or not that was reported.
            lastLinks = lsp.filter(known -> !known.held().isOutdatedBy(request.ends().destination(), ted))
                .flatMap(Lsp::lastLinks).or(() -> Optional.of(request).filter(any -> flags.held()
                    && (!request.currentHops().isEmpty() || request.parameters().has(RequestParameters.REOPTIMISE)))
                    .map(subjects::recordedLinks));
            head = ted.topology().nodeAt(request.ends().source());
            tail = ted.igp().tailAmong(ted.topology().nodesAt(request.ends().destination()), head,
                lastLinks.orElse(List.of()));
            var asked = request.attributes().constraints(request.setupType()).strict(flags.strict())
                .msd(session.negotiated().msd(request.setupType())).lasting(flags.held())
                .algorithm(lsp.map(found -> found.constraints().algorithm()).orElse(0))
                .ipv6(request.ends().destination() instanceof Inet6Address).build();
            currentLinks = lsp.isEmpty() ? resolve(request.currentHops()).links() : List.of();
            // FRR clears the O bit of every request, and its BGP-LS has no adjacency SIDs.
            constraints = asked.strict() && !standing.strict() && !session.negotiated().offersCircuitStyle()
                && lacksAdjacencySids(asked) ? asked.toBuilder().strict(false).build() : asked;
        }

        /** Whether its held links lack some, or other links do and the rest have no strict path. */
        private boolean lacksAdjacencySids(Constraints strict) {
            var topology = ted.topology();
            IntPredicate bare = link -> link != TeTopology.NONE && request.setupType() != SetupType.RSVP_TE
                && Dataplane.of(request.setupType()).filter(plane -> !plane.canName(topology, link, strict))
                .isPresent();
            return isHeld() && lastLinks.orElseThrow().stream().mapToInt(topology::indexOf).anyMatch(bare)
                || IntStream.range(0, topology.links().size()).filter(topology::inService).anyMatch(bare)
                && singleSearch.find(new Demand(head, tail, strict, this::hasRoom)) instanceof PathResult.NotFound;
        }

        boolean isTornDown() {
            return lsp.filter(Lsp::isTornDown).isPresent();
        }

        boolean suitsHeldPath() {
            return lastLinks.stream().flatMap(links -> PathCheck.ofLinks(ted.igp(), constraints, links, link -> true)
                .stream()).allMatch(fault -> fault.stopsTraffic()
                    || lsp.orElseThrow().verdict().reasons().contains(fault.reason()));
        }

        private boolean isHeld() {
            return flags.held() && lastLinks.isPresent();
        }

        private List<Fault> faultsOfHeldPath() {
            return PathCheck.ofLinks(ted.igp(), constraints, lastLinks.orElseThrow(), this::hasRoom);
        }

        boolean needsSearch() {
            return !isTornDown() && !replacesUnknownSids() && (!isHeld()
                || Gate.allows(flags, Trigger.REPAIR, true, lastLinks) && !faultsOfHeldPath().isEmpty());
        }

        /** By what its LSP has, or else by its RRO. */
        private boolean replacesUnknownSids() {
            return lsp.filter(Lsp::isLive).filter(Lsp::hasPath)
                .map(found -> found.hasUnknownLinks() && found.verdict().service() != Verdict.Service.DEAD)
                .orElseGet(() -> !isHeld() && request.setupType() != SetupType.RSVP_TE && head != TeTopology.NONE
                    && !request.currentHops().isEmpty() && resolve(request.currentHops()).doubt().isPresent());
        }

        Demand demand() {
            return new Demand(head, tail, constraints, this::hasRoom);
        }

        /** Returns the links, if it gets any. */
        Optional<List<LinkRef>> answerFromRecord() {
            var refusal = isTornDown() ? Optional.of("the operator has torn its LSP down")
                : replacesUnknownSids() ? Optional.of("the path that it would replace is not understood")
                : lsp.filter(Lsp::isMultipath).map(any -> "its held LSP has several segment lists, and a reply has one")
                    .or(() -> Optional.of(faultsOfHeldPath()).filter(faults -> !faults.isEmpty())
                        .map(faults -> "its held path may not be moved: " + faults));
            if (refusal.isPresent()) {
                noPath(session, request, 0, List.of(), refusal.orElseThrow());
                return Optional.empty();
            }
            var links = lastLinks.orElseThrow();
            var own = lsp.filter(Lsp::isLive).map(Lsp::hops).orElse(List.of());
            boolean unchanged = !own.isEmpty() && ted.transit().troubleOf(links, own)
                .filter(trouble -> trouble.kind() == Transit.Trouble.Kind.DOWN).isEmpty() && PathCheck.ofPath(ted.igp(),
                constraints, links, own, resolve(own), this::hasRoom).isEmpty();
            reply(new PathUpdate(unchanged || own.isEmpty() ? Trigger.RESUME : Trigger.REPAIR, links,
                unchanged ? own : HopEncoder.encode(ted.igp(), links, constraints).orElseThrow()),
                lsp.map(found -> found.verdict().apart()).orElse(true));
            return lastLinks;
        }

        void answerWith(BatchSearch.Result result) {
            result.failure().ifPresentOrElse(none -> noPath(session, request,
                (head == TeTopology.NONE ? NoPathVector.UNKNOWN_SOURCE : 0)
                    | (tail == TeTopology.NONE ? NoPathVector.UNKNOWN_DESTINATION : 0)
                    | (none.cause() == PathResult.Cause.NOT_DISJOINT ? NoPathVector.NO_DISJOINT_PATH : 0),
                unmetKinds(none.cause()), none.detail()), () -> {
                    var links = result.links().get(request);
                    reply(new PathUpdate(isHeld() ? Trigger.REPAIR : Trigger.FIRST_PATH, links,
                        HopEncoder.encode(ted.igp(), links, constraints).orElseThrow()), result.apart());
                });
        }

        private void reply(PathUpdate plain, boolean apart) {
            var links = plain.links();
            int depth = constraints.along(ted.topology(), links).maxSids();
            boolean tooLong = plain.passes(flags, lastLinks) && constraints.needsTransit(ted.topology(), links,
                plain.hops());
            var hops = tooLong ? transit.keep(links, plain.hops(), depth) : Optional.of(plain.hops());
            hops.map(found -> new PathUpdate(plain.trigger(), links, found)).ifPresentOrElse(update -> send(update,
                apart),
                () -> awaited.add(transit.prepare(links, plain.hops(), depth)));
        }

        private void send(PathUpdate update, boolean apart) {
            messages.reply(request, flags, lastLinks, update, resolve(update.hops()).looseHop().isPresent(), apart)
                .ifPresentOrElse(message -> answers.add(() -> {
                    lsp.ifPresent(known -> tracker.replied(known, update));
                    session.count(Counter.REQUESTS_GIVEN_PATH);
                    session.send(message);
                }), () -> noPath(session, request, 0, List.of(), "its LSP has the force flag"));
        }

        private Resolution resolve(List<Hop> hops) {
            return subjects.resolve(request, hops);
        }

        private boolean hasRoom(TeLink link) {
            long credit = currentLinks.contains(link.ref())
                ? Math.min(request.currentBandwidth(), admission.booked(link.id())) : 0;
            return admission.roomFor(lsp, Math.max(0, Math.min(request.attributes().bandwidth(),
                Constraints.MAX_BANDWIDTH) - credit)).test(link);
        }
    }

    /** Sets transit policies up for a reply whose plain hops are more than this depth. */
    public interface Preparer {
        /** The hops to send, if their policies are up and stored as the head end's. They then stay for a while. */
        Optional<List<Hop>> keep(List<LinkRef> links, List<Hop> plain, int depth);

        /** It is done when they are up, or cannot be had. */
        CompletableFuture<?> prepare(List<LinkRef> links, List<Hop> plain, int depth);
    }
}
