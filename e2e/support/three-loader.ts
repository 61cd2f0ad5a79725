import type { Page } from '@playwright/test';
import { PNG } from 'pngjs';
import type { Camera } from '../../src/voxel/camera';

const PAGE = `<script type="importmap">{"imports": {"three": "/three/build/three.module.js"}}</script>
<script type="module">
import * as THREE from 'three';
import { GLTFLoader } from '/three/examples/jsm/loaders/GLTFLoader.js';
window.draw = async ({ x, y, z, yaw, pitch }, corner, width, height) => {
  const { scene } = await new GLTFLoader().loadAsync('/three/model.glb');
  scene.position.set(...corner);
  const camera = new THREE.PerspectiveCamera(70, width / height, 0.1, 2000);
  camera.position.set(x, y, z);
  camera.rotation.set((-pitch * Math.PI) / 180, ((180 - yaw) * Math.PI) / 180, 0, 'YXZ');
  const renderer = new THREE.WebGLRenderer({ alpha: true });
  renderer.setSize(width, height);
  renderer.render(new THREE.Scene().add(scene, new THREE.HemisphereLight(0xffffff, 0x000000, Math.PI)), camera);
  return renderer.domElement.toDataURL();
};
</script>`;

/** Leaves the viewer, and draws a glTF with three's own loader and materials, lit from above on a clear background. */
export async function drawnByThree(page: Page, glb: Buffer, camera: Camera, corner: number[], like: PNG): Promise<PNG> {
  await page.route('**/three/**', (route) => {
    const path = new URL(route.request().url()).pathname;
    if (path.endsWith('.js')) return route.fulfill({ path: `node_modules${path}` });
    return route.fulfill(path.endsWith('.glb') ? { body: glb } : { body: PAGE, contentType: 'text/html' });
  });
  await page.goto('/three/');
  const url = await page.evaluate<string>(`draw(...${JSON.stringify([camera, corner, like.width, like.height])})`);
  return PNG.sync.read(Buffer.from(url.slice(url.indexOf(',') + 1), 'base64'));
}
