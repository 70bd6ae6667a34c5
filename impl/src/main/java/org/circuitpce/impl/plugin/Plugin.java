/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import com.google.common.util.concurrent.Uninterruptibles;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.service.ManagementReady;
import org.circuitpce.api.service.PceService;
import org.circuitpce.impl.codec.Extensions;
import org.circuitpce.impl.extension.BuiltInExtensions;
import org.circuitpce.impl.session.PcepServer;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.BackOff;
import org.circuitpce.impl.util.Contained;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.NotificationPublishService;
import org.opendaylight.mdsal.binding.api.RpcProviderService;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The Blueprint bean. It starts the PCE as soon as the datastore knows our models, and tells it what OSGi has. */
public final class Plugin implements AutoCloseable {
    /** The framework property that names the address of every port of the distribution. */
    private static final String BIND_ADDRESS = "circuit.pce.bind.address";
    private static final BackOff RETRY = new BackOff(Duration.ofMillis(500), Duration.ofSeconds(10));
    private static final Logger LOG = LoggerFactory.getLogger(Plugin.class);

    private final Extensions extensions = new Extensions(BuiltInExtensions.ALL);
    private final Thread starter = new Thread(this::startWhenPossible, "circuit-pce-start");
    private final BundleContext context;
    private final Platform platform;
    private Optional<RunningPce> running = Optional.empty();
    private Optional<ServiceRegistration<PceService>> service = Optional.empty();
    private boolean managementReady;

    public Plugin(BundleContext context, DataBroker broker, NotificationPublishService notifications,
            RpcProviderService rpcs) {
        this.context = context;
        platform = new Platform(broker, notifications, rpcs);
    }

    public void start() {
        starter.start();
    }

    // Blueprint calls the unbind methods with null when no service is there at the start.
    public void bindExtension(PcepExtension extension) {
        extensions.add(extension);
        refresh();
    }

    public void unbindExtension(PcepExtension extension) {
        extensions.remove(extension);
        refresh();
    }

    public synchronized void bindManagement(ManagementReady management) {
        managementReady = true;
        refresh();
    }

    public synchronized void unbindManagement(ManagementReady management) {
        managementReady = false;
        refresh();
    }

    private synchronized void refresh() {
        boolean ready = managementReady || Stream.of(context.getBundles()).map(Bundle::getHeaders)
            .allMatch(headers -> headers.get(ManagementReady.HEADER) == null);
        running.ifPresent(pce -> pce.managementChanged(ready));
    }

    private void startWhenPossible() {
        for (int attempt = 1; !Thread.currentThread().isInterrupted(); attempt++) {
            var failure = Contained.run(this::startOnce);
            if (failure.isEmpty()) {
                return;
            }
            LOG.warn("The PCE cannot start yet and will try again", failure.orElseThrow());
            LockSupport.parkNanos(RETRY.after(attempt).toNanos());
        }
    }

    private void startOnce() {
        try {
            started(RunningPce.start(platform, extensions, defaultAddresses(), PcepServer.PORT));
        } catch (ExecutionException | TimeoutException e) {
            throw new IllegalStateException("The datastore does not answer", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void started(RunningPce pce) {
        running = Optional.of(pce);
        service = Optional.of(context.registerService(PceService.class, pce.service(), null));
        refresh();
    }

    private List<InetAddress> defaultAddresses() {
        var text = Objects.toString(context.getProperty(BIND_ADDRESS), "127.0.0.1").trim();
        var address = Addresses.parse(text).orElseThrow(
            () -> new IllegalArgumentException(BIND_ADDRESS + " is not an IP address: " + text));
        return address.isLoopbackAddress() && hasIpv6Loopback()
            ? Stream.of(address, NetUtil.LOCALHOST6).distinct().toList() : List.of(address);
    }

    private static boolean hasIpv6Loopback() {
        try {
            return NetworkInterface.getByInetAddress(NetUtil.LOCALHOST6) != null;
        } catch (SocketException e) {
            LOG.debug("The interfaces cannot be listed", e);
            return false;
        }
    }

    @Override
    public void close() {
        starter.interrupt();
        Uninterruptibles.joinUninterruptibly(starter, 30, TimeUnit.SECONDS);
        synchronized (this) {
            service.ifPresent(ServiceRegistration::unregister);
            running.ifPresent(RunningPce::close);
            running = Optional.empty();
        }
    }
}
