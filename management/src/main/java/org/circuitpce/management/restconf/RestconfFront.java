/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.circuitpce.api.service.Actor;
import org.circuitpce.management.rights.DataRights;
import org.circuitpce.management.rights.Guard;
import org.circuitpce.management.rights.GuardedBroker;
import org.circuitpce.management.rights.PublishedTrail;
import org.circuitpce.management.wiring.Endpoints;
import org.circuitpce.management.wiring.Need;
import org.circuitpce.management.wiring.Services;
import org.opendaylight.mdsal.dom.api.DOMActionService;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.mdsal.dom.api.DOMMountPointService;
import org.opendaylight.mdsal.dom.api.DOMRpcService;
import org.opendaylight.mdsal.dom.api.DOMSchemaService;
import org.opendaylight.restconf.server.api.RestconfServer;
import org.opendaylight.restconf.server.mdsal.MdsalRestconfServer;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;

/** Stands between the web server and OpenDaylight's RESTCONF server. The distribution's settings wait for it. */
public final class RestconfFront {
    private static final Need<DOMSchemaService> SCHEMAS = Need.of(DOMSchemaService.class);
    private static final Need<DOMDataBroker> DATA = Need.of(DOMDataBroker.class);
    private static final Need<DOMRpcService> RPCS = Need.of(DOMRpcService.class);
    private static final Need<DOMActionService> ACTIONS = Need.of(DOMActionService.class);
    private static final Need<DOMMountPointService> MOUNTS = Need.of(DOMMountPointService.class);
    private static final String MARK = "circuit-pce.front";
    private static final Need<RestconfServer> STOCK = new Need<>(RestconfServer.class, "(!(" + MARK + "=*))");

    public static final List<Need<?>> NEEDS = List.of(STOCK, SCHEMAS, DATA, RPCS, ACTIONS, MOUNTS, AccessGate.DATABIND,
        Endpoints.CONFIGURATION);

    private RestconfFront() {
    }

    public static Registration open(BundleContext context, Services services) throws IOException {
        var root = List.of(Endpoints.read(services).restconfRoot());
        var keeper = new RequestKeeper();
        Supplier<EffectiveModelContext> models = services.get(SCHEMAS)::getGlobalContext;
        Function<Actor, DOMDataBroker> brokers = actor -> new GuardedBroker(services.get(DATA),
            new DataRights(new Guard(actor, new PublishedTrail(context)), models));
        Function<Actor, RestconfServer> writers = actor -> new MdsalRestconfServer(services.get(AccessGate.DATABIND),
            brokers.apply(actor), services.get(RPCS), services.get(ACTIONS), services.get(MOUNTS));
        var parts = List.of(
            Filters.add(context, root, "size-guard", Filters.AFTER_LOGIN - 1,
                BodySizeGuard.forHeap(Runtime.getRuntime().maxMemory())),
            Filters.add(context, root, "yang-patch", Filters.AFTER_LOGIN - 2,
                new YangPatch(brokers, services.get(AccessGate.DATABIND)::currentDatabind)),
            Filters.add(context, root, "keeper", Filters.AFTER_LOGIN - 3, keeper),
            context.registerService(RestconfServer.class, ExplainingServer.around(services.get(STOCK), writers, models,
                keeper),
                FrameworkUtil.asDictionary(Map.of(MARK, true, Constants.SERVICE_RANKING, -1))));
        return () -> Lists.reverse(parts).forEach(part -> part.unregister());
    }
}
