/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.rpc;

import com.google.common.util.concurrent.ListenableFuture;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.Engine;
import org.circuitpce.impl.engine.EngineThread;
import org.circuitpce.impl.engine.WhatIf;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.EngineStatistics;
import org.circuitpce.impl.engine.spi.FailureImpact;
import org.opendaylight.mdsal.binding.api.RpcProviderService;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.answers.rev261221.GetBookingsInput1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.answers.rev261221.GetBookingsOutput1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.FindLsps;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.GetBookings;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.GetBookingsInput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.GetBookingsOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.GetBookingsOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.GetStatistics;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.GetStatisticsOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.GetStatisticsOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.SimulateFailure;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.SimulateFailureInput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.SimulateFailureOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.get.bookings.output.LinkBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.get.statistics.output.LspsBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.get.statistics.output.UpdatesBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.search.rev261221.FindCircuits;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.GetStatisticsOutput1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.GetTransitPolicies;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.OperationalState;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.common.RpcResult;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;

/** The RPCs that change nothing and may take a while. Their work is done beside the engine, not on its thread. */
public final class Inquiries implements AutoCloseable {
    private final ExecutorService threads = Executors.newFixedThreadPool(2,
        new DefaultThreadFactory("circuit-pce-inquiries"));
    /** A simulation has a copy of LSPs, and leaves one thread for the searches. */
    private final Semaphore simulating = new Semaphore(1);
    private final EngineThread pce;
    private final Supplier<Health> health;
    private final Registration rpcs;
    private final Registration routing;

    public Inquiries(RpcProviderService service, EngineThread pce, Supplier<Health> health,
            Supplier<CompletableFuture<Void>> configurationRead) {
        this.pce = pce;
        this.health = health;
        routing = new RoutingRpcs(pce, threads, simulating, configurationRead).register(service);
        rpcs = service.registerRpcImplementations(
            (FindLsps) input -> ask(Engine::topology, topology -> LspSearch.answer(input, pce.directory(), topology)),
            (FindCircuits) input -> ask(Engine::circuitStates, circuits -> CircuitSearch.answer(input, circuits)),
            (GetBookings) input -> ask(Engine::bookings, booked -> bookings(input, booked)),
            (GetStatistics) input -> ask(engine -> Map.entry(engine.statistics(), engine.circuitStates()),
                both -> statistics(both.getKey(), both.getValue())),
            (GetTransitPolicies) input -> RpcAnswers.of(pce.command(engine ->
                CompletableFuture.completedFuture(TransitSearch.find(input, engine))), TransitSearch::output),
            (SimulateFailure) this::simulate);
    }

    private <T, O> ListenableFuture<RpcResult<O>> ask(Function<Engine, T> question,
            Function<T, O> toOutput) {
        return RpcAnswers.of(pce.command(engine -> CompletableFuture.completedFuture(question.apply(engine)))
            .thenApplyAsync(toOutput, threads), Function.identity());
    }

    private ListenableFuture<RpcResult<SimulateFailureOutput>> simulate(SimulateFailureInput input) {
        var outage = FailureSimulation.outage(input);
        var forecast = !simulating.tryAcquire() ? CompletableFuture.<FailureImpact>failedStage(
            new PceException(PceException.Failure.BUSY, "Another simulation is running; try again"))
            : pce.command(engine -> CompletableFuture.completedFuture(engine.simulator(outage)))
                .thenApplyAsync(WhatIf::run, threads).whenComplete((done, failure) -> simulating.release());
        return RpcAnswers.of(forecast, result -> FailureSimulation.output(input, result));
    }

    static GetBookingsOutput bookings(GetBookingsInput input, Map<String, Long> booked) {
        long offset = Optional.ofNullable(input.augmentation(GetBookingsInput1.class))
            .map(GetBookingsInput1::getOffset).map(Uint32::toJava).orElse(0L);
        var budget = new AnswerBudget();
        var output = new GetBookingsOutputBuilder().setLink(budget.take(booked.keySet().stream().sorted().skip(offset),
            Stream::of).stream().map(link ->
                new LinkBuilder().setLinkId(link).setBooked(Uint64.valueOf(booked.get(link))).build()).toList());
        if (budget.isSpent()) {
            output.addAugmentation(new GetBookingsOutput1Builder().setCutShort(true).build());
        }
        return output.build();
    }

    private GetStatisticsOutput statistics(EngineStatistics engine, List<CircuitState> circuits) {
        var byState = pce.directory().all().filter(LspState::reported)
            .collect(Collectors.groupingBy(lsp -> lsp.lsp().state(), Collectors.counting()));
        var broken = pce.directory().all().filter(LspState::broken).toList();
        var now = health.get();
        var waiting = now.backlog();
        return new GetStatisticsOutputBuilder().setSessions(Uint32.valueOf(engine.sessions()))
            .setLsps(Stream.of(OperationalState.values()).map(state -> new LspsBuilder().setState(state)
                .setCount(Uint32.valueOf(byState.getOrDefault(state.getIntValue(), 0L))).build()).toList())
            .setBroken(Uint32.valueOf(broken.size()))
            .setBlocked(Uint32.valueOf(broken.stream().filter(LspState::blocked).count()))
            .setExaminations(Uint64.valueOf(engine.examinations()))
            .setUpdates(engine.updates().entrySet().stream().map(sent -> new UpdatesBuilder().setTrigger(sent.getKey())
                .setCount(Uint64.valueOf(sent.getValue())).build()).toList())
            .setComputations(Uint64.valueOf(engine.computations()))
            .setComputationTime(Uint64.valueOf(engine.computationTime().toNanos() / 1000))
            .setDatastoreBacklog(Uint32.valueOf(waiting.size()))
            .setDatastoreLag(Uint64.valueOf(waiting.lag().toMillis()))
            .addAugmentation(TroubleCounts.of(circuits, pce.directory()))
            .addAugmentation(new GetStatisticsOutput1Builder().setCannotCommit(now.cannotCommit().orElse(null))
                .setProblems(Uint32.valueOf(now.problems())).build()).build();
    }

    /** Call it after the engine has stopped, so that what is under way is still answered. */
    @Override
    public void close() {
        rpcs.close();
        routing.close();
        threads.shutdown();
    }
}
