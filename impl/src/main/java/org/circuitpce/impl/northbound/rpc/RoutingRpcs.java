/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.rpc;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.EngineThread;
import org.circuitpce.impl.engine.WhatIf;
import org.circuitpce.impl.engine.intent.CircuitPath;
import org.circuitpce.impl.engine.spi.CircuitPreview;
import org.circuitpce.impl.engine.spi.MaintenanceState;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.engine.spi.MoveResult;
import org.circuitpce.impl.northbound.model.CircuitModel;
import org.circuitpce.impl.northbound.model.MoveModel;
import org.circuitpce.impl.northbound.model.PathModel;
import org.circuitpce.impl.northbound.model.RouteModel;
import org.circuitpce.impl.northbound.model.ServiceModel;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.util.EnumNames;
import org.opendaylight.mdsal.binding.api.RpcProviderService;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.path.change.OldPathBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.Evacuate;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.EvacuateOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.EvacuateOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.MaintenanceCommand;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.MoveBack;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.MoveBackOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.MoveLsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.MoveLspInput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.MoveLspOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.MoveLspOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.PathRole;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.PreviewCircuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.PreviewCircuitInput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.PreviewCircuitOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.PreviewCircuitOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.RecomputeCircuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.RecomputeCircuitInput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.RecomputeCircuitOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.Rehearsal;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.preview.circuit.output.Lsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.preview.circuit.output.LspBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.GetFreeColor;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.GetFreeColorInput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.GetFreeColorOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.RemoveLsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.RemoveLspInput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.RemoveLspOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.RestoreCircuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.RestoreCircuitOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.TearDownCircuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.TearDownCircuitOutputBuilder;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The RPCs of {@code circuit-pce-routing} and {@code circuit-pce-service}. */
final class RoutingRpcs {
    private static final Logger LOG = LoggerFactory.getLogger(RoutingRpcs.class);

    private final EngineThread pce;
    private final Executor threads;
    private final Semaphore simulating;
    private final Supplier<CompletableFuture<Void>> configurationRead;

    /** Dry runs and long answers are worked out on these threads, and a dry run needs the permit. */
    RoutingRpcs(EngineThread pce, Executor threads, Semaphore simulating,
            Supplier<CompletableFuture<Void>> configurationRead) {
        this.configurationRead = configurationRead;
        this.pce = pce;
        this.threads = threads;
        this.simulating = simulating;
    }

    Registration register(RpcProviderService service) {
        return service.registerRpcImplementations(
            (PreviewCircuit) input -> RpcAnswers.of(preview(input), RoutingRpcs::output),
            (MoveLsp) input -> RpcAnswers.of(move(input), results -> change(results.get(0))),
            (RecomputeCircuit) input -> RpcAnswers.of(recompute(input),
                results -> new RecomputeCircuitOutputBuilder(report(results)).build()),
            (TearDownCircuit) input -> RpcAnswers.of(upToDate().thenCompose(read ->
                run(new MoveCommand.TearDownCircuit(Objects.toString(input.getName(), "")))),
                results -> new TearDownCircuitOutputBuilder(report(results)).build()),
            (RestoreCircuit) input -> RpcAnswers.of(run(new MoveCommand.RestoreCircuit(Objects.toString(input.getName(),
                "")), input), results -> new RestoreCircuitOutputBuilder(report(results)).build()),
            (RemoveLsp) input -> RpcAnswers.of(removeOrphan(input), change -> new RemoveLspOutputBuilder().build()),
            (GetFreeColor) input -> RpcAnswers.of(freeColor(input), color -> new GetFreeColorOutputBuilder()
                .setColor(Uint32.valueOf(color)).build()),
            (Evacuate) input -> RpcAnswers.of(maintain(input, MaintenanceState.Command.EVACUATE), RoutingRpcs::report),
            (MoveBack) input -> RpcAnswers.of(maintain(input, MaintenanceState.Command.MOVE_BACK),
                results -> new MoveBackOutputBuilder(report(results)).build()));
    }

    private CompletionStage<CircuitPreview> preview(PreviewCircuitInput input) {
        if (input.getSource() == null || input.getDestination() == null || input.getColor() == null) {
            return CompletableFuture.failedStage(new PceException(PceException.Failure.UNKNOWN_ELEMENT,
                "Give source, destination and color, for an edit too"));
        }
        var order = ServiceModel.withTerms(
            RouteModel.routed(CircuitModel.spec(Objects.toString(input.getName(), ""), input), input), input);
        return upToDate()
            .thenCompose(read -> pce.command(engine -> CompletableFuture.completedFuture(engine.preview(order))))
            .thenComposeAsync(WhatIf::run, threads);
    }

    private CompletionStage<Long> freeColor(GetFreeColorInput input) {
        return upToDate().thenCompose(read -> pce.command(engine -> CompletableFuture.completedFuture(
            engine.freeColor(Objects.toString(input.getSource(), ""), Objects.toString(input.getDestination(), "")))));
    }

    private CompletionStage<PathChange> removeOrphan(RemoveLspInput input) {
        return upToDate().thenCompose(read -> Rpcs.select(input.getPccId(), input.getLsp()))
            .thenCompose(lsp -> pce.command(engine -> engine.commands().removeOrphan(lsp)));
    }

    private CompletionStage<List<MoveResult>> move(MoveLspInput input) {
        return Rpcs.select(input.getPccId(), input.getLsp())
            .thenCompose(lsp -> run(new MoveCommand.MoveLsp(lsp, YangValues.each(input.getLink()).toList()), input));
    }

    private CompletionStage<List<MoveResult>> recompute(RecomputeCircuitInput input) {
        return run(new MoveCommand.RecomputeCircuit(Objects.toString(input.getName(), ""),
            YangValues.child(input.getPath(), path -> CircuitPath.valueOf(path.getName().toUpperCase(Locale.ROOT)))),
            input);
    }

    private CompletionStage<List<MoveResult>> maintain(MaintenanceCommand input, MaintenanceState.Command command) {
        return run(new MoveCommand.ForMaintenance(Objects.toString(input.getMaintenance(), ""), command), input);
    }

    /** An evacuation that overtook the edit of its entry would leave a link full and call it empty. */
    private CompletionStage<Void> upToDate() {
        return configurationRead.get().orTimeout(1, TimeUnit.MINUTES).exceptionallyCompose(late ->
            CompletableFuture.failedStage(new PceException(PceException.Failure.BUSY,
                "The PCE has yet to read its configuration; try again")));
    }

    private CompletionStage<List<MoveResult>> run(MoveCommand command, Rehearsal input) {
        return upToDate().thenCompose(read -> Boolean.TRUE.equals(input.getDryRun()) ? dryRun(command) : run(command));
    }

    private CompletionStage<List<MoveResult>> run(MoveCommand command) {
        LOG.info("The operator asks for {}", Bytes.utf8(Ascii.truncate(command.toString(), 500, "...")).toText());
        return pce.command(engine -> engine.move(command));
    }

    private CompletionStage<List<MoveResult>> dryRun(MoveCommand command) {
        if (!simulating.tryAcquire()) {
            return CompletableFuture.failedStage(
                new PceException(PceException.Failure.BUSY, "Another simulation is running; try again"));
        }
        return pce.command(engine -> CompletableFuture.completedFuture(engine.dryRun(command)))
            .thenComposeAsync(WhatIf::run, threads).whenComplete((done, failure) -> simulating.release());
    }

    private static MoveLspOutput change(MoveResult result) {
        return new MoveLspOutputBuilder().setChanged(result.outcome() == MoveResult.Outcome.MOVED)
            .setOldPath(new OldPathBuilder(PathModel.of(result.oldPath())).build())
            .setNewPath(PathModel.of(result.newPath())).build();
    }

    private static EvacuateOutput report(List<MoveResult> results) {
        var budget = new AnswerBudget();
        var listed = budget.take(results.stream().sorted(Comparator.comparing(MoveResult::outcome)), result ->
            Streams.concat(Stream.of(result.lsp().name()), result.circuit().stream(), result.detail().stream(),
                result.oldPath().links().stream(), result.newPath().links().stream()));
        return new EvacuateOutputBuilder().setLsp(listed.stream().map(MoveModel::of).toList())
            .setMoved(Uint32.valueOf(results.stream()
                .filter(each -> each.outcome() == MoveResult.Outcome.MOVED).count()))
            .setNotMoved(Uint32.valueOf(results.stream().filter(MoveResult::isLeft).count()))
            .setCutShort(YangValues.flag(budget.isSpent())).build();
    }

    private static PreviewCircuitOutput output(CircuitPreview preview) {
        return new PreviewCircuitOutputBuilder().setEditBlocked(YangValues.flag(preview.blocked()))
            .addAugmentation(ServiceModel.preview(preview))
            .setDetail(preview.detail().orElse(null)).setLsp(preview.legs().stream().map(leg ->
                new LspBuilder(PathModel.of(leg.path())).setRole(PathRole.ofName(leg.leg().path().label()))
                    .setDirection(MoveModel.direction(leg.leg()))
                    .setChange(Lsp.Change.ofName(EnumNames.of(leg.change())))
                    .setOldLink(RouteModel.leafList(Lists.transform(leg.oldLinks(), LinkRef::id))).build()).toList())
            .build();
    }
}
