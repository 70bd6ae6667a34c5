<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: EPL-2.0 -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.opendaylight.mdsal</groupId>
    <artifactId>binding-parent</artifactId>
    <version>13.0.4</version>
    <relativePath/>
  </parent>

  <groupId>org.circuitpce</groupId>
  <artifactId>circuit-pce-parent</artifactId>
  <version>0.3.0</version>
  <packaging>pom</packaging>
  <name>Circuit PCE :: parent</name>
  <description>Build rules shared by the Java modules</description>

  <organization>
    <name>The Circuit PCE authors</name>
  </organization>
  <licenses>
    <license>
      <name>EPL-2.0</name>
      <url>https://www.eclipse.org/legal/epl-2.0/</url>
    </license>
  </licenses>

  <properties>
    <!-- For the modules that sit directly under the root. -->
    <root.directory>${project.basedir}/..</root.directory>
    <maven.compiler.failOnWarning>true</maven.compiler.failOnWarning>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <cyclonedx.skip>true</cyclonedx.skip>
    <jacoco.skip>true</jacoco.skip>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.circuitpce</groupId>
        <artifactId>circuit-pce-yang</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.circuitpce</groupId>
        <artifactId>circuit-pce-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.circuitpce</groupId>
        <artifactId>circuit-pce-impl</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <!-- The type checks are for the source; tests get the linter only. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <failOnWarning>false</failOnWarning>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-checkstyle-plugin</artifactId>
        <executions>
          <execution>
            <id>check-license</id>
            <configuration>
              <headerLocation>${root.directory}/config/license-header.regexp</headerLocation>
              <skip>${odlparent.checkstyle.skip}</skip>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- Each jar carries this project's licence in place of OpenDaylight's. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>unpack-license</id>
            <phase>none</phase>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <id>copy-license</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>copy-resources</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}</outputDirectory>
              <resources>
                <resource>
                  <directory>${root.directory}</directory>
                  <includes>
                    <include>LICENSE</include>
                  </includes>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
