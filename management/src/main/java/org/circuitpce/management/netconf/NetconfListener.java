/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.reflect.Reflection;
import io.netty.channel.Channel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.KeyPair;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.circuitpce.management.datastore.Locks;
import org.circuitpce.management.datastore.Running;
import org.circuitpce.management.datastore.Validator;
import org.circuitpce.management.library.ServedModules;
import org.circuitpce.management.login.Logins;
import org.circuitpce.management.restconf.LockGuard;
import org.circuitpce.management.wiring.Endpoints;
import org.circuitpce.management.wiring.Need;
import org.circuitpce.management.wiring.Services;
import org.circuitpce.management.wiring.Waiting;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.mdsal.dom.api.DOMDataTreeCommitCohort;
import org.opendaylight.netconf.api.CapabilityURN;
import org.opendaylight.netconf.api.TransportConstants;
import org.opendaylight.netconf.common.NetconfTimer;
import org.opendaylight.netconf.nettyutil.AbstractChannelInitializer;
import org.opendaylight.netconf.nettyutil.handler.NetconfChunkAggregator;
import org.opendaylight.netconf.northbound.OSGiNetconfServer;
import org.opendaylight.netconf.server.NetconfServerSession;
import org.opendaylight.netconf.server.NetconfServerSessionNegotiatorFactory;
import org.opendaylight.netconf.server.ServerTransportInitializer;
import org.opendaylight.netconf.server.api.SessionIdProvider;
import org.opendaylight.netconf.server.api.monitoring.NetconfMonitoringService;
import org.opendaylight.netconf.server.api.monitoring.SessionEvent;
import org.opendaylight.netconf.server.api.operations.NetconfOperationServiceFactory;
import org.opendaylight.netconf.shaded.sshd.common.keyprovider.KeyPairProvider;
import org.opendaylight.netconf.shaded.sshd.server.auth.password.UserAuthPasswordFactory;
import org.opendaylight.netconf.transport.api.TransportChannel;
import org.opendaylight.netconf.transport.api.TransportChannelListener;
import org.opendaylight.netconf.transport.api.UnsupportedConfigurationException;
import org.opendaylight.netconf.transport.ssh.SSHServer;
import org.opendaylight.netconf.transport.ssh.SSHTransportStackFactory;
import org.opendaylight.netconf.transport.ssh.ServerFactoryManagerConfigurator;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IetfInetUtil;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.PortNumber;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.Uri;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.netconf.monitoring.rev101004.netconf.state.CapabilitiesBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.netconf.server.rev240208.netconf.server.listen.stack.grouping.transport.ssh.ssh.TcpServerParametersBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.tcp.server.rev240208.TcpServerGrouping;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The distribution's NETCONF port. Unlike OpenDaylight's own, it keeps its host key.
 * Of OpenDaylight's server it uses the SSH transport, the hello and subscriptions.
 * Requests are bounded and answered here.
 */
public final class NetconfListener implements Registration {
    /** Starts only when it is used, and then publishes the monitoring service. */
    public static final Need<OSGiNetconfServer> BACKEND = Need.of(OSGiNetconfServer.class);
    public static final Need<NetconfOperationServiceFactory> DATASTORE_OPERATIONS =
        new Need<>(NetconfOperationServiceFactory.class, "(type=mdsal-netconf-connector)");

    private static final Need<NetconfOperationServiceFactory> OPERATIONS =
        new Need<>(NetconfOperationServiceFactory.class, "(type=mapper-aggregator-registry)");
    private static final Need<NetconfMonitoringService> MONITORING = Need.of(NetconfMonitoringService.class);
    private static final Need<NetconfTimer> TIMER = Need.of(NetconfTimer.class);
    private static final Need<SessionIdProvider> SESSION_IDS = Need.of(SessionIdProvider.class);

    private static final Need<DOMDataBroker> DATA = Need.of(DOMDataBroker.class);
    private static final Need<DOMDataTreeCommitCohort> WRITE_GUARD =
        new Need<>(DOMDataTreeCommitCohort.class, "(type=circuit-pce-write-guard)");
    public static final List<Need<?>> NEEDS = List.of(DATA, OPERATIONS, DATASTORE_OPERATIONS,
        NetconfBridge.STOCK_SUBSCRIPTIONS, Logins.SERVICE, MONITORING, TIMER, SESSION_IDS, PceRpcs.SCHEMAS,
        PceRpcs.ROUTER, Endpoints.CONFIGURATION);

    private static final Logger LOG = LoggerFactory.getLogger(NetconfListener.class);
    private static final Duration HELLO_LIMIT = Duration.ofSeconds(20);
    private static final int THREADS = 4;
    private static final int MAX_SESSIONS = 256;
    private static final Duration TICK = Duration.ofMillis(200);

    private final ExecutorService workers = Executors.newCachedThreadPool(new DefaultThreadFactory(
        "circuit-pce-netconf-rpc", true));
    private final ScheduledExecutorService timer =
        Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("circuit-pce-netconf-timer", true));
    private final SSHTransportStackFactory transport = new SSHTransportStackFactory("circuit-pce-netconf", THREADS);
    private final Services services;
    private final SshLogins logins;
    private final Backend backend;
    private final Registration lockGuard;
    private Optional<SSHServer> server = Optional.empty();

    private NetconfListener(final BundleContext context, final Services services, final Endpoints endpoints) {
        this.services = services;
        logins = new SshLogins(services.get(Logins.SERVICE), workers);
        final var broker = services.get(DATA);
        final var locks = new Locks();
        // A single member stays the same one when its address changes.
        final var member = Objects.toString(context.getProperty("circuit.pce.cluster.members"), "").isBlank()
            ? "this server" : endpoints.netconf().getAddress().getHostAddress();
        final var running = new Running(broker, locks, member, InstantSource.system());
        final var served = CacheBuilder.newBuilder().maximumSize(1).build(
            CacheLoader.from((EffectiveModelContext models) -> new ServedModules(models, endpoints.restconfRoot())));
        backend = new Backend(broker, () -> served.getUnchecked(services.get(PceRpcs.SCHEMAS).getGlobalContext()),
            locks, running,
            new Validator(broker, () -> WRITE_GUARD.find(context).map(context::getService)), PceRpcs.of(services),
            services.get(MONITORING)::getSchemaForCapability, Backend.Budgets.forHeap(Runtime.getRuntime()
                .maxMemory()));
        lockGuard = LockGuard.open(context, endpoints.restconfRoot(), running);
    }

    public static Registration open(final BundleContext context, final Services services, final Path hostKeyFile)
            throws IOException {
        final var endpoints = Endpoints.read(services);
        final var hostKey = HostKey.loadOrCreate(hostKeyFile);
        final var listener = new NetconfListener(context, services, endpoints);
        try {
            listener.start(endpoints.netconf(), security(listener.logins, hostKey));
            return listener;
        } catch (IOException | UnsupportedConfigurationException e) {
            listener.close();
            throw new IOException("Cannot serve NETCONF on " + endpoints.netconf(), e);
        }
    }

    private void start(final InetSocketAddress address, final ServerFactoryManagerConfigurator security)
            throws IOException, UnsupportedConfigurationException {
        // First, so that nobody who has waited for the PCE to be up sees a commit that a crash left unconfirmed.
        Waiting.forResult(timer.submit(backend.running()::recover), "look for an unconfirmed commit");
        timer.scheduleWithFixedDelay(backend.running()::tick, 0, TICK.toMillis(), TimeUnit.MILLISECONDS);
        server = Optional.of(Waiting.forResult(transport.listenServer(TransportConstants.SSH_SUBSYSTEM, new Sessions(),
            tcp(address), null, security), "bind the port"));
    }

    private ServerTransportInitializer initializer(final Channel channel, final SessionRights rights) {
        final ExtraOperations operations = sessionId -> {
            serve(channel, sessionId.getValue().toJava(), rights);
            return services.get(OPERATIONS).createService(sessionId);
        };
        return new ServerTransportInitializer(NetconfServerSessionNegotiatorFactory.builder()
            .setAggregatedOpService(operations)
            .setBaseCapabilities(Set.of(CapabilityURN.BASE_1_1))
            .setMonitoringService(offering(backend.modules().get().capabilities()))
            .setIdProvider(services.get(SESSION_IDS))
            .setTimer(services.get(TIMER))
            .setConnectionTimeoutMillis(HELLO_LIMIT.toMillis())
            .build());
    }

    /** The server takes the capabilities of its hello from its monitoring. */
    private NetconfMonitoringService offering(final List<String> capabilities) {
        final var offer = new CapabilitiesBuilder().setCapability(capabilities.stream().map(Uri::new)
            .collect(Collectors.toSet())).build();
        return Reflection.newProxy(NetconfMonitoringService.class, (proxy, method, arguments) ->
            method.getName().equals("getCapabilities") ? offer : method.invoke(services.get(MONITORING), arguments));
    }

    private void serve(final Channel channel, final long id, final SessionRights rights) {
        final var pipeline = channel.pipeline();
        final var session = new GuardedSession(id, backend, rights);
        final var requests = backend.budgets().requests().new Share();
        backend.locks().begin(id, channel::close);
        channel.closeFuture().addListener(closed -> {
            session.end();
            requests.close();
        });
        pipeline.addBefore(AbstractChannelInitializer.NETCONF_MESSAGE_AGGREGATOR, null, new Framer(requests,
            () -> pipeline.get(NetconfServerSession.class) != null,
                () -> pipeline.get(NetconfChunkAggregator.class) != null));
        final var queue = new RpcQueue(session::answer, sent -> {
            session.replySent();
            Optional.ofNullable(pipeline.get(NetconfServerSession.class)).ifPresent(counters -> count(counters, sent));
        }, workers);
        pipeline.addAfter(AbstractChannelInitializer.NETCONF_MESSAGE_DECODER, null, queue);
    }

    /** For ietf-netconf-monitoring. */
    private void count(final NetconfServerSession session, final Answer.Own sent) {
        session.onIncommingRpcSuccess();
        if (sent.refusal()) {
            session.onOutgoingRpcError();
        }
        services.get(MONITORING).getSessionListener().onSessionEvent(SessionEvent.inRpcSuccess(session));
    }

    private static ServerFactoryManagerConfigurator security(final SshLogins logins, final KeyPair hostKey) {
        return ssh -> {
            ssh.setKeyPairProvider(KeyPairProvider.wrap(hostKey));
            ssh.setUserAuthFactories(List.of(UserAuthPasswordFactory.INSTANCE));
            ssh.setPasswordAuthenticator(logins);
        };
    }

    private static TcpServerGrouping tcp(final InetSocketAddress address) {
        return new TcpServerParametersBuilder()
            .setLocalAddress(IetfInetUtil.ipAddressFor(address.getAddress()))
            .setLocalPort(new PortNumber(Uint16.valueOf(address.getPort())))
            .build();
    }

    @Override
    public void close() {
        try {
            if (server.isPresent()) {
                Waiting.forResult(server.orElseThrow().shutdown(), "close the NETCONF port");
            }
        } catch (IOException e) {
            LOG.warn("NETCONF did not stop cleanly", e);
        } finally {
            transport.close();
            workers.shutdown();
            timer.shutdownNow();
            backend.running().close();
            lockGuard.close();
        }
    }

    private final class Sessions implements TransportChannelListener {
        @Override
        public void onTransportChannelEstablished(final TransportChannel established) {
            final var rights = logins.seat(established.channel());
            if (rights.isPresent() && backend.locks().sessions() < MAX_SESSIONS) {
                initializer(established.channel(), rights.orElseThrow()).onTransportChannelEstablished(established);
            } else {
                LOG.warn("Closing {}: NETCONF has no session left for its user", established.channel());
                established.channel().close();
            }
        }

        @Override
        public void onTransportChannelFailed(final Throwable cause) {
            LOG.warn("A NETCONF connection has failed", cause);
        }
    }
}
