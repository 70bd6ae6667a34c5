/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.events;

import com.google.common.collect.ClassToInstanceMap;
import com.google.common.collect.MutableClassToInstanceMap;
import com.google.common.reflect.Reflection;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.circuitpce.api.service.Actor;
import org.circuitpce.api.service.HarmlessRpcs;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.api.service.PceService;
import org.circuitpce.impl.northbound.tree.Leaves;
import org.circuitpce.impl.store.journal.Journal;
import org.circuitpce.impl.store.journal.Topic;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.Contained;
import org.opendaylight.mdsal.binding.api.RpcProviderService;
import org.opendaylight.mdsal.binding.dom.codec.api.BindingNormalizedNodeSerializer;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.binding.DataContainer;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.binding.Rpc;
import org.opendaylight.yangtools.yang.common.QName;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Registers RPCs so that each call that may change something ends in the journal, whichever way it came. */
public record CommandLog(RpcProviderService service, BindingNormalizedNodeSerializer codec, Journal journal,
        Supplier<Optional<PceService>> pce) implements RpcProviderService {
    private static final Logger LOG = LoggerFactory.getLogger(CommandLog.class);

    @Override
    public Registration registerRpcImplementation(Rpc<?, ?> rpc) {
        return service.registerRpcImplementation(logged(rpc));
    }

    @Override
    public Registration registerRpcImplementation(Rpc<?, ?> rpc, Set<InstanceIdentifier<?>> paths) {
        return service.registerRpcImplementation(logged(rpc), paths);
    }

    @Override
    @Deprecated
    public Registration registerRpcImplementations(ClassToInstanceMap<Rpc<?, ?>> rpcs) {
        return service.registerRpcImplementations(logged(rpcs));
    }

    @Override
    @Deprecated
    public Registration registerRpcImplementations(ClassToInstanceMap<Rpc<?, ?>> rpcs,
            Set<InstanceIdentifier<?>> paths) {
        return service.registerRpcImplementations(logged(rpcs), paths);
    }

    private ClassToInstanceMap<Rpc<?, ?>> logged(ClassToInstanceMap<Rpc<?, ?>> rpcs) {
        var logged = MutableClassToInstanceMap.<Rpc<?, ?>>create();
        rpcs.forEach((type, rpc) -> logged.put(type, logged(rpc)));
        return logged;
    }

    private Rpc<?, ?> logged(Rpc<?, ?> rpc) {
        var name = nameOf(rpc);
        if (HarmlessRpcs.contains(name.getNamespace().toString().replace(HarmlessRpcs.NAMESPACE_PREFIX, ""),
                name.getLocalName())) {
            return rpc;
        }
        return Reflection.newProxy(rpc.implementedInterface(), (proxy, method, arguments) -> {
            if (!method.getName().equals("invoke")) {
                return method.invoke(rpc, arguments);
            }
            var input = new Leaves(codec.toNormalizedNodeRpcData((DataContainer) arguments[0]));
            // Asked first, since the command may end the LSP.
            var topic = topic(name.getLocalName(), input);
            var actor = Actor.current();
            var result = Futures.submitAsync(() -> (ListenableFuture<?>) method.invoke(rpc, arguments), Runnable::run);
            if (!input.text(HarmlessRpcs.DRY_RUN).equals("true")) {
                result.addListener(() -> topic.thenAccept(known ->
                    Contained.run(() -> new CommandReport(name.getLocalName(), known, input, actor)
                        .record(journal, codec, result))
                        .ifPresent(failure -> LOG.error("{} is not in the journal", name, failure))), Runnable::run);
            }
            return result;
        });
    }

    private static QName nameOf(Rpc<?, ?> rpc) {
        try {
            return (QName) rpc.implementedInterface().getField("QNAME").get(null);
        } catch (NoSuchFieldException | IllegalAccessException e) {
            throw new IllegalArgumentException(rpc + " is no generated RPC", e);
        }
    }

    /** An LSP's history goes by its name, which a command by PLSP-ID does not give. */
    private CompletionStage<Topic> topic(String rpc, Leaves input) {
        var given = rpc.endsWith("-circuit") && input.child("name").isPresent()
            ? input.topic().withCircuits(List.of(input.text("name"))) : input.topic();
        return pce.get().filter(running -> given.plspId() != 0).flatMap(running -> Addresses.parse(given.router())
            .map(router -> running.lsp(new LspSelector.ById(router, (int) given.plspId()))))
            .map(found -> found.handle((instances, failure) -> new Topic(given.router(), given.plspId(),
                Stream.ofNullable(instances).flatMap(List::stream).flatMap(lsp -> lsp.name().stream()).findAny()
                    .orElse(""), given.circuits())))
            .orElse(CompletableFuture.completedFuture(given));
    }
}
