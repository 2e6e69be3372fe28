<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.qsense</groupId>
    <artifactId>qsense-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>qsense-core</artifactId>
  <description>Batched propagation, Fisher information, optimal control and estimation.</description>

  <properties>
    <module.name>io.qsense.core</module.name>
    <!-- The activation of the profile "tornado" repeats it, because no property is known there yet. -->
    <tornado.version>5.2.0-jdk25</tornado.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
      <version>${hipparchus.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-optim</artifactId>
      <version>${hipparchus.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.9.1</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-text</artifactId>
      <version>1.15.0</version>
    </dependency>

    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>src/main/filtered</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs>
            <arg>--add-modules=jdk.incubator.vector</arg>
          </compilerArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The device kernels. TornadoVM's classes need JDK 25; everything else still targets 17. -->
    <profile>
      <id>tornado</id>
      <activation>
        <jdk>25</jdk>
        <file>
          <exists>${env.TORNADOVM_HOME}/share/java/tornado/tornado-api-5.2.0-jdk25.jar</exists>
        </file>
      </activation>
      <properties>
        <tornado.api>${env.TORNADOVM_HOME}/share/java/tornado/tornado-api-${tornado.version}.jar</tornado.api>
        <test.jvmArguments>@${project.build.directory}/tornado/tornado-argfile.template -Djava.awt.headless=true</test.jvmArguments>
        <TORNADOVM_HOME>"${env.TORNADOVM_HOME}"</TORNADOVM_HOME>
      </properties>
      <build>
        <testResources>
          <testResource>
            <directory>src/test/resources</directory>
          </testResource>
          <!-- The tests run with the SDK's own argument file. -->
          <testResource>
            <directory>${env.TORNADOVM_HOME}</directory>
            <includes>
              <include>tornado-argfile.template</include>
            </includes>
            <filtering>true</filtering>
            <targetPath>${project.build.directory}/tornado</targetPath>
          </testResource>
        </testResources>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>build-helper-maven-plugin</artifactId>
            <version>3.6.1</version>
            <executions>
              <execution>
                <id>tornado-sources</id>
                <goals>
                  <goal>add-source</goal>
                </goals>
                <configuration>
                  <sources>
                    <source>src/tornado/java</source>
                  </sources>
                </configuration>
              </execution>
              <execution>
                <id>tornado-resources</id>
                <goals>
                  <goal>add-resource</goal>
                </goals>
                <configuration>
                  <resources>
                    <resource>
                      <directory>src/tornado/resources</directory>
                    </resource>
                  </resources>
                </configuration>
              </execution>
              <execution>
                <id>tornado-tests</id>
                <goals>
                  <goal>add-test-source</goal>
                </goals>
                <configuration>
                  <sources>
                    <source>src/tornado-test/java</source>
                  </sources>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <!-- The installed SDK's io.github.beehive-lab:tornado-api, so that the kernels match the runtime. -->
              <compilerArgs combine.children="append">
                <arg>--module-path=${tornado.api}</arg>
                <arg>--add-modules=tornado.api</arg>
              </compilerArgs>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- SDKMAN sets TORNADOVM_HOME by itself, to any version. The build goes on, and says what it left out. -->
    <profile>
      <id>tornado-advice</id>
      <activation>
        <property>
          <name>env.TORNADOVM_HOME</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <version>3.1.0</version>
            <executions>
              <execution>
                <id>unsuitable-sdk</id>
                <phase>validate</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target unless="tornado.api">
                    <pathconvert property="found" pathsep=" and " setonempty="false">
                      <fileset dir="${env.TORNADOVM_HOME}/share/java/tornado" includes="tornado-api-*.jar" erroronmissingdir="false"/>
                      <regexpmapper from="tornado-api-([^/\\]+)\.jar$$" to="TornadoVM \1"/>
                    </pathconvert>
                    <property name="found" value="no TornadoVM SDK"/>
                    <echo level="warning">Building without the tornado backend. ${env.TORNADOVM_HOME} holds ${found}, and this is JDK ${java.specification.version}. The backend needs TornadoVM ${tornado.version} and JDK 25.</echo>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
